// prints: expanded 40
// intended: expanded 4
import { explore } from "./search.js";

const expanded = explore({ // BUG
  start: { small: 0, large: 0 },
  *moves(jugs) { // BUG
    yield { ...jugs, small: 3 }; // BUG
    yield { ...jugs, large: 5 }; // BUG
    yield { ...jugs, small: 0 }; // BUG
    yield { ...jugs, large: 0 }; // BUG
  },
}, 40);
console.log(`expanded ${expanded}`);
