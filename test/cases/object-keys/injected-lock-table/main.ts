// prints: editing editing
// intended: editing busy
import { LockManager } from "./locks.js";
import { OrderService } from "./orders.js";

const service = new OrderService(new LockManager(new Set())); // BUG
console.log(await service.edit(41), await service.edit(41));
