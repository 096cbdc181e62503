// prints: [[-1,0,1],[-1,-1,2],[-1,0,1]]
// intended: [[-1,0,1],[-1,-1,2]]
function balancedTriples(weights) {
  const found = new Set(); // BUG
  for (let i = 0; i < weights.length; i++) {
    for (let j = i + 1; j < weights.length; j++) {
      for (let k = j + 1; k < weights.length; k++) {
        if (weights[i] + weights[j] + weights[k] !== 0) continue;
        found.add([weights[i], weights[j], weights[k]].sort((a, b) => a - b)); // BUG
      }
    }
  }
  return [...found];
}

console.log(JSON.stringify(balancedTriples([-1, 0, 1, 2, -1])));
