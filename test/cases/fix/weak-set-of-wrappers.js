// prints: warned 2 times
// fix: never
const warned = new WeakSet(); // BUG
let warnings = 0;

function deprecate(target, method) {
  if (warned.has([target, method])) return; // BUG
  warned.add([target, method]); // BUG
  warnings++;
}

const api = {};
deprecate(api, 'open');
deprecate(api, 'open');
console.log(`warned ${warnings} times`);
