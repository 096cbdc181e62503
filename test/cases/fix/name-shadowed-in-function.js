// prints: undefined bucketed
// intended: 12 bucketed
// fix: always
function lookUp(HashMap) {
  const depths = new Map(); // BUG
  depths.set({ lake: 'north', buoy: 2 }, 12); // BUG
  return `${depths.get({ lake: 'north', buoy: 2 })} ${HashMap}`; // BUG
}

console.log(lookUp('bucketed'));
