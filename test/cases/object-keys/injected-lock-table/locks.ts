export interface Resource { table: string; row: number }

export class LockManager {
  constructor(private readonly held: Set<Resource>) {}

  acquire(resource: Resource): boolean {
    if (this.held.has(resource)) return false; // BUG
    this.held.add(resource); // BUG
    return true;
  }
}
