// prints: 2 styles
// correct because: fill() puts one shared style in every cell, and the set counts the shared styles
const row = (length, style) => new Array(length).fill({ ...style });
const cells = [...row(3, { bold: true }), ...row(4, { bold: false })];
const distinctStyles = new Set(cells);
console.log(`${distinctStyles.size} styles`);
