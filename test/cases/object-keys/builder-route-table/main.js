// prints: 501
// intended: 200
import * as mock from "./index.js";

const health = new mock.Route().path("/health");
mock.stubs.set(health.build(), 200); // BUG

const respond = (route) => mock.stubs.get(route.build()) ?? 501; // BUG
console.log(respond(health));
