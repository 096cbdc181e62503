// What is timed. Every workload checks its own answer, which also keeps the engine from dropping the work.
import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import process from 'node:process';

/** Small collections are repeated until one sample has this many operations. */
const OPERATIONS_PER_SAMPLE = 20_000;
const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function shuffled(length) {
  const order = Int32Array.from({ length }, (_, index) => index);
  let state = 1;
  for (let at = length - 1; at > 0; at--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (at + 1));
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

/** Nanoseconds per operation. `work` returns a count, which must be `expected`. */
function time(operations, expected, work) {
  const start = performance.now();
  const result = work();
  const elapsed = performance.now() - start;
  assert.equal(result, expected);
  return (elapsed * 1e6) / operations;
}

function fill({ add, encode }, set, keys) {
  for (const key of keys) set = add(set, encode ? encode(key) : key);
  return set;
}

function countFound({ has, encode }, set, keys) {
  let found = 0;
  for (const key of keys) if (has(set, encode ? encode(key) : key)) found++;
  return found;
}

function drain({ remove, encode }, set, keys) {
  for (const key of keys) set = remove(set, encode ? encode(key) : key);
  return set;
}

function count({ each }, set) {
  let seen = 0;
  each(set, (key) => {
    if (key !== undefined) seen++;
  });
  return seen;
}

function sum(times, work) {
  let total = 0;
  for (let turn = 0; turn < times; turn++) total += work(turn);
  return total;
}

function keyMaker({ wrap }, shape, size) {
  const side = Math.ceil(Math.sqrt(size));
  return (index) => (wrap ? wrap(shape.make(index, side)) : shape.make(index, side));
}

/** Lookups use equal copies of the stored keys, never the keys themselves, and come in random order. */
export function operations(adapter, shape, size) {
  const make = keyMaker(adapter, shape, size);
  const order = shuffled(size);
  const keys = Array.from(order, (_, index) => make(index));
  const twins = Array.from(order, (index) => make(index));
  const strangers = Array.from(order, (index) => make(index + size));
  const turns = Math.ceil(OPERATIONS_PER_SAMPLE / size);
  const total = turns * size;

  return () => {
    const sets = [];
    const add = time(total, turns, () => sum(turns, () => (sets.push(fill(adapter, adapter.create(), keys)), 1)));
    const hit = time(total, total, () => sum(turns, (turn) => countFound(adapter, sets[turn], twins)));
    const miss = time(total, 0, () => sum(turns, (turn) => countFound(adapter, sets[turn], strangers)));
    const iterate = time(total, total, () => sum(turns, (turn) => count(adapter, sets[turn])));
    const remove = time(total, 0, () => sum(turns, (turn) => count(adapter, drain(adapter, sets[turn], twins))));
    return { add, hit, miss, delete: remove, iterate };
  };
}

function search({ create, add, has, wrap, encode }, side) {
  const keyOf = encode ?? wrap;
  let frontier = [{ x: 0, y: 0 }];
  let visited = add(create(), keyOf ? keyOf(frontier[0]) : frontier[0]);
  let reached = 0;
  while (frontier.length > 0) {
    const next = [];
    for (const cell of frontier) {
      reached++;
      for (const step of STEPS) {
        const point = { x: cell.x + step[0], y: cell.y + step[1] };
        if (point.x < 0 || point.y < 0 || point.x >= side || point.y >= side) continue;
        const key = keyOf ? keyOf(point) : point;
        if (has(visited, key)) continue;
        visited = add(visited, key);
        next.push(point);
      }
    }
    frontier = next;
  }
  return reached;
}

/** A breadth-first search of a square grid, timed per cell: about four lookups and one insertion, all of new keys. */
export function grid(adapter, _shape, size) {
  const side = Math.round(Math.sqrt(size));
  const turns = Math.ceil(OPERATIONS_PER_SAMPLE / size);
  const cells = turns * side * side;
  return () => ({ grid: time(cells, cells, () => sum(turns, () => search(adapter, side))) });
}

/** The same search, in a process that has looked up no other kind of key. */
export function soleGrid(adapter, shape, size) {
  const round = grid(adapter, shape, size);
  return () => ({ soleGrid: round().grid });
}

/** The union of two sets that grew from one ancestor, which holds 99% of each. Timed per union. */
export function union(adapter, shape, size) {
  const make = keyMaker(adapter, shape, size);
  const range = (start, length) => Array.from({ length }, (_, index) => make(start + index));
  const own = size / 100;
  const ancestor = fill(adapter, adapter.create(), range(0, size - own));
  const left = fill(adapter, ancestor, range(size - own, own));
  const right = fill(adapter, ancestor, range(size, own));
  assert.equal(count(adapter, adapter.union(left, right)), size + own);
  return () => ({ union: time(1, false, () => adapter.union(left, right) === left) });
}

function liveBytes() {
  // The second collection waits for the first to release array buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Bytes that a collection holds per entry, beyond the key objects, which exist before and after. */
export function bytesPerEntry(adapter, shape, size) {
  const make = keyMaker(adapter, shape, size);
  const keys = Array.from({ length: size }, (_, index) => make(index));
  const sets = new Array(Math.ceil(100_000 / size)).fill(null);
  const before = liveBytes();
  for (let at = 0; at < sets.length; at++) sets[at] = fill(adapter, adapter.create(), keys);
  const after = liveBytes();
  assert.equal(countFound(adapter, sets[0], keys), size);
  return (after - before) / (sets.length * size);
}
