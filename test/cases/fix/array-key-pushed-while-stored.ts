// prints: undefined north
// fix: never
const owners = new Map<string[], string>(); // BUG
const path = ['docs'];

owners.set(path, 'north'); // BUG
path.push('guides');

console.log(owners.get(['docs', 'guides']), owners.get(path)); // BUG
