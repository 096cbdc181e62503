export class Frontier<T> {
  private readonly slots: { item: T; cost: number }[] = [];
  push(item: T, cost: number): void {
    this.slots.push({ item, cost });
    this.slots.sort((a, b) => b.cost - a.cost);
  }
  pop() {
    return this.slots.pop();
  }
}
