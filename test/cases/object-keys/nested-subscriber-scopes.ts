// prints: refresh 2 scopes
// intended: refresh 1 scopes
interface Scope { table: string; shard: number }

class Invalidator {
  private readonly byClient: Record<string, Set<Scope>> = {};

  touch(client: string, ...scopes: Scope[]): void {
    const dirty = (this.byClient[client] ??= new Set()); // BUG
    scopes.forEach(dirty.add, dirty); // BUG
  }

  flush(client: string): string {
    const uniqueScopes = this.byClient[client]; // BUG
    delete this.byClient[client];
    return `refresh ${uniqueScopes.size} scopes`; // BUG
  }

  isDirty(client: string, scope: Scope): boolean {
    return this.byClient[client]?.has(scope) ?? false; // BUG
  }
}

const scopeOf = (rowId: number): Scope => ({ table: "orders", shard: rowId % 4 });
const invalidator = new Invalidator();
for (const rowId of [1, 5]) {
  if (!invalidator.isDirty("till", scopeOf(rowId))) invalidator.touch("till", scopeOf(rowId)); // BUG
}
console.log(invalidator.flush("till"));
