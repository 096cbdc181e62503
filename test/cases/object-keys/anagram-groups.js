// prints: pots | stop | lamp | palm
// intended: pots stop | lamp palm
const words = ["pots", "stop", "lamp", "palm"];

const groups = words.reduce((byLetters, word) => {
  const letters = word.split("").sort();
  return byLetters.set(letters, [...(byLetters.get(letters) ?? []), word]); // BUG
}, new Map()); // BUG

console.log(Array.from(groups.values(), (group) => group.join(" ")).join(" | "));
