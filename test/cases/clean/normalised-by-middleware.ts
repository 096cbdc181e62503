// prints: known
// correct because: an earlier step lower-cases the field in place before the handler reads it
interface Request { host: string }
const sites = new Set<string>();
const addSite = (host: string) => sites.add(host.toLowerCase());

const steps: ((request: Request) => string | void)[] = [
  (request) => { request.host = request.host.toLowerCase(); },
  (request) => (sites.has(request.host) ? "known" : "unknown"),
];

addSite("Shop.Example");
const request = { host: "SHOP.example" };
console.log(steps.map((step) => step(request)).at(-1));
