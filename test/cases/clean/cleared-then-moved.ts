// prints: true false
// correct because: the index is emptied before the units move and rebuilt afterwards
import { HashSet } from 'eslint-plugin-hashset/core';

const units = [{ x: 0, y: 0 }, { x: 5, y: 5 }];
const occupied = new HashSet(units);

function tick(): void {
  occupied.clear();
  for (const unit of units) unit.x += 1;
  for (const unit of units) occupied.add(unit);
}

tick();
console.log(occupied.has({ x: 1, y: 0 }), occupied.has({ x: 0, y: 0 }));
