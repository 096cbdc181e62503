// prints: 3 different letters
function variety(word) {
  return [...new Set(word)].length; // BUG
}

console.log(`${variety("banana")} different letters`);
