// prints: member guest
// correct because: the data belongs to one request; another request for the same path must not see it
import { authenticate, userOf, type Request } from "./context.js";

function handle(request: Request, signedIn: boolean): string {
  if (signedIn) authenticate(request);
  return userOf(request);
}

console.log(handle({ path: "/account" }, true), handle({ path: "/account" }, false));
