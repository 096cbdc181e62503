// prints: open sessions: 1
// intended: open sessions: 0
class Sessions {
  private readonly open = new Map<string, number>(); // BUG

  start(tenant: string, user: string, at: number): void {
    this.open.set(`${tenant}/${user}`, at); // BUG
  }

  end(tenant: string, user: string): void {
    this.open.delete(`${user}/${tenant}`); // BUG
  }

  get count(): number {
    return this.open.size;
  }
}

const sessions = new Sessions();
sessions.start("mill", "u17", 900);
sessions.end("mill", "u17");
console.log(`open sessions: ${sessions.count}`);
