// prints: modules: 1
// intended: modules: 0
import { EventEmitter } from "node:events";

const slash = (file) => file.replace(/\\/g, "/");
const modules = new Map(); // BUG

const watcher = new EventEmitter()
  .on("add", (file) => modules.set(slash(file), "compiled")) // BUG
  .on("change", (file) => modules.set(slash(file), "stale")) // BUG
  .on("unlink", (file) => modules.delete(file)); // BUG

for (const event of ["add", "change", "unlink"]) watcher.emit(event, "src\\menu.js");
console.log(`modules: ${modules.size}`);
