// prints: forest
// correct because: this Map is a game map that reads the coordinates out of the pair
import { Map } from "./atlas.js";

const level = new Map(8);
level.set([2, 3], "forest");
console.log(level.get([2, 3]));
