// prints: Readme.md
// correct because: the set keeps the original spelling and the search ignores case, which has() cannot do
const files = new Set(["Readme.md", "index.js"]);

function spellingOf(wanted) {
  return [...files].find((name) => name.toLowerCase() === wanted.toLowerCase());
}

console.log(spellingOf("README.MD"));
