// prints: SMALL ?
type Size = "small" | "large";
const sizes = new Set<Size>(["small", "large"]);

function shout(input: unknown): string {
  const size = [...sizes].find((each) => each === input); // BUG
  return size === undefined ? "?" : size.toUpperCase();
}

console.log(shout("small"), shout(4));
