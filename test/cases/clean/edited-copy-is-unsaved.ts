// prints: saved, unsaved, saved
// correct because: an edit makes a new document, and the miss is what marks it unsaved
interface Draft { readonly text: string }

const written = new WeakSet<Draft>();
let current: Draft = { text: "" };
const save = () => written.add(current);
const type = (letters: string) => (current = { ...current, text: current.text + letters });
const status = () => (written.has(current) ? "saved" : "unsaved");

save();
const log = [status()];
type("hi");
log.push(status());
save();
console.log([...log, status()].join(", "));
