// prints: taken free
class Directory {
  private readonly owners = new Map<string, number>([["admin", 1]]);
  availability(handle: string): string {
    const taken = Array.from(this.owners, ([name]) => name).includes(handle); // BUG
    return taken ? "taken" : "free";
  }
}

const directory = new Directory();
console.log(directory.availability("admin"), directory.availability("clerk"));
