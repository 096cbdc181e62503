// prints: true false
import installed, { register } from "./registry.js";

register("spell", {});
const isInstalled = (name) => [...installed().keys()].findIndex((key) => Object.is(key, name)) >= 0; // BUG
console.log(isInstalled("spell"), isInstalled("count"));
