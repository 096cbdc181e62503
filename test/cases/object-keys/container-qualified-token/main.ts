// prints: noon, no provider
// intended: noon, invoice table
import { Container } from "./container.js";
import { CLOCK, repositoryOf } from "./tokens.js";

const app = new Container() // BUG
  .register(CLOCK, () => "noon")
  .register(repositoryOf("Invoice"), () => "invoice table"); // BUG

console.log([CLOCK, repositoryOf("Invoice")].map((token) => app.resolve(token)).join(", ")); // BUG
