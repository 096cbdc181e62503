// prints: true false
const is = <T>(wanted: T) => (candidate: T) => candidate === wanted;

function allowList(origins: ReadonlySet<string>) {
  return (origin: string) => Array.from(origins.values()).some(is(origin)); // BUG
}

const allowed = allowList(new Set(["shop", "blog"]));
console.log(allowed("blog"), allowed("wiki"));
