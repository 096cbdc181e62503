// prints: 3 stops
function distinctStops(stops) {
  const kept = [];
  for (let i = 0; i < stops.length; i++) { // BUG
    let repeated = false;
    for (let j = 0; j < kept.length && !repeated; j++) { // BUG
      if (kept[j].line === stops[i].line && kept[j].bay === stops[i].bay) repeated = true; // BUG
    }
    if (!repeated) kept.push(stops[i]); // BUG
  }
  return kept;
}

console.log(`${distinctStops([[1, 1], [1, 2], [1, 1], [2, 1]].map(([line, bay]) => ({ line, bay }))).length} stops`);
