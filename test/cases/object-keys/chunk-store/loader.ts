import { chunkAt, type World } from "./world.js";

export function ensureLoaded({ chunks }: World, x: number, z: number): void {
  const at = chunkAt(x, z);
  if (chunks.has(at)) return; // BUG
  chunks.set(at, ["stone"]); // BUG
}
