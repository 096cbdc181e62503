// prints: b:1
// correct because: the sweep deletes keys that it took from the map, which are already encoded
class Expiring {
  readonly until = new Map<string, number>();
  private readonly due: { key: string; at: number }[] = [];

  put(user: string, device: number, at: number) {
    const key = `${user.toLowerCase()}:${device}`;
    this.until.set(key, at);
    this.due.push(JSON.parse(JSON.stringify({ key, at })));
  }
  sweep(now: number) {
    for (const { key, at } of this.due) if (at < now && this.until.get(key) === at) this.until.delete(key);
  }
}

const sessions = new Expiring();
sessions.put("A", 1, 5);
sessions.put("B", 1, 50);
sessions.sweep(10);
console.log([...sessions.until.keys()].join());
