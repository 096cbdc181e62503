export { hex, shift as step, type Hex } from "./hex.js";
export * from "./resources.js";
