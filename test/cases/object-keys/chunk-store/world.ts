export interface ChunkAt { cx: number; cz: number }
export interface World { chunks: Map<ChunkAt, string[]> }

export function createWorld(): World {
  return { chunks: new Map() }; // BUG
}

export function chunkAt(x: number, z: number): ChunkAt {
  return Object.freeze({ cx: x >> 4, cz: z >> 4 });
}
