// prints: true false
// correct because: the array gains an element that the set does not have
const installed = new Set(["core", "theme"]);

function available(name, preview) {
  const names = [...installed];
  if (preview) names.push("labs");
  return names.includes(name);
}

console.log(available("labs", true), available("labs", false));
