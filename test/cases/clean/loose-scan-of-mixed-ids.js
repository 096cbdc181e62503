// prints: true false
// correct because: the ids arrive as numbers or text, and has() would not convert between them
const blocked = new Set(JSON.parse('[17,"23"]'));
const isBlocked = (id) => [...blocked].some((each) => each == id);
console.log(isBlocked("17"), isBlocked(5));
