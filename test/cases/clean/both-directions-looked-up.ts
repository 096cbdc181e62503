// prints: 12 12 none
// correct because: a road is stored once, and the reader tries both directions on purpose
const lengths = new Map<string, number>();

function addRoad(from: string, to: string, km: number): void {
  lengths.set(`${from}>${to}`, km);
}

function distance(from: string, to: string): number | undefined {
  return lengths.get(`${from}>${to}`) ?? lengths.get(`${to}>${from}`);
}

addRoad("ford", "weir", 12);
console.log(distance("ford", "weir"), distance("weir", "ford"), distance("ford", "moor") ?? "none");
