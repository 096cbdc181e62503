// prints: 2 muted
function mutedCount(messages: { from: string }[], muted: ReadonlySet<string>): number {
  let count = 0;
  for (const { from } of messages) {
    const names = Array.from(muted); // BUG
    for (let at = 0; at < names.length; at++) { // BUG
      if (names[at] === from) { // BUG
        count++;
        break;
      }
    }
  }
  return count;
}

console.log(`${mutedCount([{ from: "bot" }, { from: "desk" }, { from: "bot" }], new Set(["bot"]))} muted`);
