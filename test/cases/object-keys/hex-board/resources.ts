import { hex, type Hex } from "./hex.js";

export const resources: ReadonlyMap<Hex, string> = new Map([ // BUG
  [hex(0, 0), "clay"], // BUG
  [hex(1, 0), "wool"], // BUG
]);
