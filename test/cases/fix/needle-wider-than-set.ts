// prints: GET other other
type Verb = "GET" | "PUT";
const verbs: ReadonlySet<Verb> = new Set<Verb>(["GET", "PUT"]);

function classify(method: string | undefined): string {
  return [...verbs].some((verb) => verb === method) ? `${method}` : "other"; // BUG
}

console.log(classify("GET"), classify("HEAD"), classify(undefined));
