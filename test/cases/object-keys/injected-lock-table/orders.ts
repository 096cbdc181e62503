import type { LockManager } from "./locks.js";

export class OrderService {
  constructor(private readonly locks: LockManager) {}

  async edit(order: number): Promise<string> {
    return this.locks.acquire({ table: "orders", row: order }) ? "editing" : "busy"; // BUG
  }
}
