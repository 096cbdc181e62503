// prints: 200 200 200
// intended: 200 200 429
import { AccountId } from "./account-id.js";
import { createLimiter } from "./limiter.js";

const allow = createLimiter(2); // BUG

function handle(request: { account: string }): number {
  return allow(AccountId.from(request.account)) ? 200 : 429; // BUG
}

console.log([{ account: "k9" }, { account: "k9" }, { account: "k9" }].map(handle).join(" "));
