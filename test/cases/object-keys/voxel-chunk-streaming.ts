// prints: x=20 seeds 1,2,3\nx=25 seeds 1,2,3,4,5,6\nx=40 seeds 2,3,5,6,7,8,9
// intended: x=20 seeds 1,2,3\nx=25 seeds 1,2,3\nx=40 seeds 2,3,4
type ChunkId = Readonly<{ cx: number; cz: number }>;

class Terrain {
  private loaded: Map<ChunkId, { seed: number }>;
  generated = 0;

  constructor() {
    this.loaded = new Map(); // BUG
  }

  follow(playerX: number): void {
    const centre = Math.floor(playerX / 16);
    for (const id of this.loaded.keys()) {
      if (Math.abs(id.cx - centre) > 1) this.loaded.delete(id);
    }
    for (let cx = centre - 1; cx <= centre + 1; cx++) {
      if (this.loaded.has({ cx, cz: 0 })) continue; // BUG
      this.loaded.set({ cx, cz: 0 }, { seed: ++this.generated }); // BUG
    }
  }

  get seeds(): number[] {
    return [...this.loaded.values()].map((chunk) => chunk.seed);
  }
}

const terrain = new Terrain();
for (const x of [20, 25, 40]) {
  terrain.follow(x);
  console.log(`x=${x} seeds ${terrain.seeds}`);
}
