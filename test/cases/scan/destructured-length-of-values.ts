// prints: 2 uploads running
async function running(): Promise<Map<string, number>> {
  return new Map([["a.png", 40], ["b.png", 75]]);
}

const { length } = [...(await running()).values()]; // BUG
console.log(`${length} uploads running`);
