// prints: sizes 3, balls 2
// intended: sizes 2, balls 2
// fix: never
function unique<T>(items: T[]): T[] {
  return [...new Set(items)]; // BUG
}

// Two red balls are two balls, but one ball may be listed twice.
const left = { colour: 'red' };
const right = { colour: 'red' };
const balls = unique([left, right, left]);

const sizes = unique(['4x6', '5x7', '4x6'].map((text) => text.split('x').map(Number))); // BUG
console.log(`sizes ${sizes.length}, balls ${balls.length}`);
