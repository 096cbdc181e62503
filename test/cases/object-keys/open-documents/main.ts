// prints: hover: document is not open
// intended: hover: let x
import toUri from "./uri.js";
import workspace from "./workspace.js";

workspace.didOpen("a.ts", "let x"); // BUG
console.log(`hover: ${workspace.textOf(toUri("a.ts")) ?? "document is not open"}`); // BUG
