// prints: up,down,up
// correct because: only neighbours are compared, in one pass, and later repeats are wanted
const readings = ["up", "up", "down", "down", "up"];

const changes = readings.filter((reading, index, all) => index === 0 || all[index - 1] !== reading);
console.log(changes.join());
