// prints: true,false
// correct because: the refetch keeps the old object for every row that is unchanged
import { isDeepStrictEqual } from "node:util";

let rows = [];
function refetch(body) {
  const previous = rows;
  rows = JSON.parse(body).map((row, at) => (isDeepStrictEqual(row, previous[at]) ? previous[at] : row));
}

const painted = new WeakSet();
refetch('[{"id":1,"qty":2},{"id":2,"qty":5}]');
rows.forEach((row) => painted.add(row));
refetch('[{"id":1,"qty":2},{"id":2,"qty":6}]');
console.log(rows.map((row) => painted.has(row)).join());
