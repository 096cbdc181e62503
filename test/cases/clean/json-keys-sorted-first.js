// prints: 40
// correct because: the replacer list fixes the field order, so both literals give one text
const FIELDS = ["depth", "width"];
const prices = new Map();

prices.set(JSON.stringify({ width: 60, depth: 30 }, FIELDS), 40);
const quote = (depth, width) => prices.get(JSON.stringify({ depth, width }));
console.log(quote(30, 60));
