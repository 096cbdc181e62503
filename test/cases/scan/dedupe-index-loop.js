// prints: 5,8,2
function distinct(values) {
  const result = [];
  for (let i = 0; i < values.length; i++) { // BUG
    if (result.indexOf(values[i]) === -1) { // BUG
      result.push(values[i]); // BUG
    }
  }
  return result;
}

console.log(distinct([5, 8, 5, 2, 8]).join());
