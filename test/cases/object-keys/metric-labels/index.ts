import { Counter } from "./counter.js";

export const metrics = { requests: new Counter() }; // BUG
