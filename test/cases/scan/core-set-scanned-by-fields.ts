// prints: true false
import { HashSet } from 'eslint-plugin-hashset/core';

interface Peg { x: number; y: number }

const pegs = new HashSet<Peg>([{ x: 1, y: 2 }, { x: 4, y: 0 }]);

function occupied(hole: Peg): boolean {
  return [...pegs].some((peg) => peg.x === hole.x && peg.y === hole.y); // BUG
}

console.log(occupied({ x: 4, y: 0 }), occupied({ x: 0, y: 4 }));
