// prints: true
// fix: never
const Array = {
  from: (items) => [...items].map((item) => item.toLowerCase()),
};

const codes = new Set(['GB', 'FR']);
console.log(Array.from(codes).includes('gb'));
