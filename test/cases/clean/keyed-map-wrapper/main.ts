// prints: brick 0.8
// correct because: each wrapper encodes its keys with its own function, on write and on read alike
import { KeyedMap } from "./keyed-map.js";

const blocks = new KeyedMap<{ x: number; y: number }, string>(({ x, y }) => `${x}:${y}`);
const rates = new KeyedMap<[string, string], number>((pair) => pair.join("/").toUpperCase());

blocks.set({ x: 1, y: 2 }, "brick");
rates.set(["usd", "gbp"], 0.8);
console.log(blocks.get({ x: 1, y: 2 }), rates.get(["USD", "GBP"]));
