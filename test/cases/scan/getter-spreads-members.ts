// prints: true false
class Team {
  readonly #members = new Set<string>(["u1", "u2"]);
  get members(): string[] {
    return [...this.#members]; // BUG
  }
  mayEdit(user: string): boolean {
    return this.members.includes(user); // BUG
  }
}

const team = new Team();
console.log(team.mayEdit("u2"), team.mayEdit("u9"));
