// prints: GET=1 GET=1
// intended: GET=2
import { metrics } from "./index.js";

const middleware = (method: string) => metrics.requests.increment({ method }); // BUG

middleware("GET");
middleware("GET");
console.log(metrics.requests.expose());
