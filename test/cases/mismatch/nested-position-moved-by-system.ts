// prints: empty
// intended: rover
import { Hash, HashMap } from "eslint-plugin-hashset/core";

class Vector {
  constructor(public x: number, public y: number) {}
  translate(dx: number, dy: number): this {
    this.x += dx; // BUG
    this.y += dy; // BUG
    return this;
  }
}

const byPlace = Hash.struct({ x: Hash.number, y: Hash.number });
const entities = [{ name: "rover", body: { position: new Vector(0, 0) } }];
const occupants = new HashMap<{ x: number; y: number }, string>( // BUG
  entities.map(({ name, body }) => [body.position, name] as const), // BUG
  byPlace,
);

const systems = [(all: typeof entities) => all.forEach((entity) => entity.body.position.translate(3, 0))]; // BUG
for (const system of systems) system(entities); // BUG
console.log(occupants.get({ x: 3, y: 0 }) ?? "empty"); // BUG
