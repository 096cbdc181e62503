// prints: renders=1
// correct because: Data.struct gives the key value equality and a matching hash
import { Data, MutableHashMap } from "effect";

const tileKey = (zoom: number, x: number) => Data.struct({ zoom, x });
const tiles = MutableHashMap.empty<ReturnType<typeof tileKey>, string>();
let renders = 0;

for (let view = 0; view < 3; view++) {
  if (MutableHashMap.has(tiles, tileKey(4, 9))) continue;
  renders++;
  MutableHashMap.set(tiles, tileKey(4, 9), "png");
}
console.log(`renders=${renders}`);
