// prints: kinds of part: 24
// intended: kinds of part: 12
import { Set } from "immutable";
import { ShelvedPart } from "./shapes.js";

const shelved = Array.from({ length: 24 }, (_, shelf) => new ShelvedPart(`P${shelf % 12}`, shelf));
console.log(`kinds of part: ${Set(shelved).size}`); // BUG
