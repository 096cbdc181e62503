// prints: warned 2 times
// fix: never
interface Seen<T> { has(value: T): boolean; add(value: T): unknown }

function warner(seen: Seen<{ code: string }>) {
  return (code: string): number => {
    if (seen.has({ code })) return 0; // BUG
    seen.add({ code }); // BUG
    return 1;
  };
}

const warn = warner(new WeakSet()); // BUG
console.log(`warned ${warn("W1") + warn("W1")} times`);
