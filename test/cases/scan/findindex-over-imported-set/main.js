// prints: Tale of the Sea
import { STOP_WORDS } from "./stop-words.js";

function titleCase(word) {
  const minor = [...STOP_WORDS].findIndex((each) => each === word) > -1; // BUG
  return minor ? word : word[0].toUpperCase() + word.slice(1);
}

console.log("tale of the sea".split(" ").map(titleCase).join(" "));
