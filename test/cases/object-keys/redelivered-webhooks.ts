// prints: charged 3 times
// intended: charged 2 times
import { EventEmitter } from "node:events";

interface Payment { invoice: number; cents: number }

const inbox = new EventEmitter();
const handled = new Set<Payment>(); // BUG
let charges = 0;

inbox.on("delivery", (body: string) => {
  const payment: Payment = JSON.parse(body);
  if (handled.has(payment)) return; // BUG
  handled.add(payment); // BUG
  charges++;
});

inbox.emit("delivery", '{"invoice":7,"cents":450}');
inbox.emit("delivery", '{"invoice":7,"cents":450}');
inbox.emit("delivery", '{"invoice":8,"cents":900}');
console.log(`charged ${charges} times`);
