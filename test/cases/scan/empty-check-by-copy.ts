// prints: nothing to save
function status(dirty: ReadonlyMap<string, string>): string {
  return Array.from(dirty.keys()).length === 0 ? "nothing to save" : "unsaved changes"; // BUG
}

console.log(status(new Map()));
