// prints: 2 2
// correct because: both sets are made with the same options, so it does not matter which is larger
import { ArraySet, union } from "@thi.ng/associative";

interface Bulb { variety: string; count: number }

const options = { equiv: (a: Bulb, b: Bulb) => a.variety === b.variety };

const spring = new ArraySet([{ variety: "crocus", count: 5 }], options);
const autumn = spring.empty().into([{ variety: "crocus", count: 9 }, { variety: "tulip", count: 2 }]);

console.log(union(spring, autumn).size, union(autumn, spring).size);
