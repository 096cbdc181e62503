// prints: 10,20
// correct because: nearness is not an equivalence, so no set can replace the nested scan
const near = (a, b) => Math.abs(a - b) < 5;

function thinOut(labels) {
  const kept = [];
  for (const label of labels) if (!kept.some((other) => near(other, label))) kept.push(label);
  return kept;
}

console.log(thinOut([10, 12, 20, 24]).join());
