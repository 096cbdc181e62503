// prints: cached: stale
// intended: cached: nothing
import { invalidate, recall, remember } from "./store.js";

remember("u4", "stale");
invalidate("u4"); // BUG
console.log(`cached: ${recall("u4") ?? "nothing"}`);
