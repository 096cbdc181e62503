// prints: stops: 3
// intended: stops: 2
import * as Eq from "fp-ts/lib/Eq.js";
import * as N from "fp-ts/lib/number.js";
import * as S from "fp-ts/lib/Set.js";

const eqPoint = Eq.tuple(N.Eq, N.Eq);
const stops = S.fromArray(eqPoint)([[0, 0], [3, 4], [0, 0]]); // BUG

function addStop(x: number, y: number): void {
  stops.add([x, y]); // BUG
}

addStop(3, 4);
console.log(`stops: ${stops.size}`);
