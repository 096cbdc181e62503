// prints: 5
// correct because: the object that changes is the value; the key has the same shape but stays as it is
import { HashMap } from 'eslint-plugin-hashset/core';

interface Point { x: number; y: number }

const portals = new HashMap<Point, Point>([[{ x: 0, y: 0 }, { x: 4, y: 4 }]]);

for (const [, exit] of portals) exit.x += 1;

console.log(portals.get({ x: 0, y: 0 })?.x);
