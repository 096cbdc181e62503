// prints: rules left: 2
// intended: rules left: 1
const filters = (() => {
  const patterns = new Set(); // BUG
  const compile = (word) => new RegExp(`\\b${word}\\b`, "i");
  return {
    block: (word) => patterns.add(compile(word)), // BUG
    unblock: (word) => patterns.delete(compile(word)), // BUG
    count: () => patterns.size,
  };
})();

filters.block("lottery");
filters.block("invoice");
filters.unblock("invoice");
console.log(`rules left: ${filters.count()}`);
