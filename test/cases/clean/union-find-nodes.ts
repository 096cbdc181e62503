// prints: true false
// correct because: every island is made once, and the parent map is only asked about those objects
class Island {
  constructor(readonly area: number) {}
}

const islands = Array.from({ length: 3 }, () => new Island(5));
const parent = new Map(islands.map((island) => [island, island]));

function root(island: Island): Island {
  const above = parent.get(island)!;
  return above === island ? island : root(above);
}

parent.set(root(islands[0]), root(islands[1]));
console.log(root(islands[0]) === root(islands[1]), root(islands[0]) === root(islands[2]));
