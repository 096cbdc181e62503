// prints: saves: 2
// intended: saves: 1
const timers = new Map<{ form: string; field: string }, NodeJS.Timeout>(); // BUG
let saves = 0;

function scheduleSave(form: string, field: string): void {
  const target = { form, field };
  clearTimeout(timers.get(target)); // BUG
  timers.set(target, setTimeout(() => { // BUG
    timers.delete(target); // BUG
    saves++;
  }));
}

scheduleSave("profile", "bio");
scheduleSave("profile", "bio");
await new Promise((resolve) => setTimeout(resolve, 5));
console.log(`saves: ${saves}`);
