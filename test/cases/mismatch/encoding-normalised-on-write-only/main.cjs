// prints: opens with: nothing
// intended: opens with: viewer
const registry = require("./registry.cjs");

registry.register("JPG", "viewer"); // BUG
console.log(`opens with: ${registry.handlerFor("IMG_01.JPG") ?? "nothing"}`); // BUG
