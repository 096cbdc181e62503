// Runs in the browser, under the page's own content security policy. Each check counts its disagreements with a model.
/* global document */
import * as core from '/hashset-core.js';

const { Hash, HashMap, HashSet, ImmutableHashMap, ImmutableHashSet, Order, SortedMap, SortedSet, VectorMap } = core;

let state = 1;
function random(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

const pointOf = (id) => ({ x: id % 20, y: Math.floor(id / 20) / 2 });
const point = Hash.struct({ x: Hash.number, y: Hash.number });
const instances = [undefined, point, { equals: point.equals, hash: () => 0 }];
const byRow = Order.struct({ y: Order.number, x: Order.number });

function disagreementsOf(collection) {
  const model = new Set();
  let wrong = 0;
  for (let step = 0; step < 3000; step++) {
    const id = random(400);
    if (collection.has(pointOf(id)) !== model.has(id) || collection.size !== model.size) wrong++;
    const method = random(3) === 0 ? 'delete' : 'set' in collection ? 'set' : 'add';
    const result = collection[method](pointOf(id), id);
    if (typeof result === 'object') collection = result;
    model[method === 'delete' ? method : 'add'](id);
  }
  return wrong;
}

/** The result of a set method on primitives, and every call that it made to its argument. */
function trace(Kind, method, own, others) {
  const log = [];
  const noted = (call, result) => (log.push(call), result);
  const iterator = others.values();
  const result = new Kind(own)[method]({
    get size() {
      return noted('size', others.length);
    },
    get has() {
      return noted('has', (value) => noted(`has(${value})`, others.includes(value)));
    },
    get keys() {
      const steps = { next: () => noted('next()', iterator.next()), return: () => noted('return()', {}) };
      return noted('keys', () => noted('keys()', steps));
    },
  });
  return JSON.stringify([typeof result === 'boolean' ? result : [...result], log]);
}

function disagreementsWithNativeMethods() {
  const methods = 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'.split(' ');
  const numbers = () => Array.from({ length: random(6) }, () => random(6));
  return Array.from({ length: 300 }, () => [numbers(), numbers()]).flatMap(([own, others]) =>
    methods.filter((method) => trace(Set, method, own, others) !== trace(HashSet, method, own, others)),
  );
}

const hashed = [HashSet, HashMap, ImmutableHashSet, ImmutableHashMap, VectorMap].flatMap((Kind) =>
  instances.map((instance) => new Kind([], instance)),
);
const missingFrom = (Kind, Native) =>
  Object.getOwnPropertyNames(Native.prototype).filter(
    (name) => !Object.hasOwn(Kind.prototype, name) && !['size', 'entries', 'forEach', 'keys', 'values'].includes(name),
  );

document.querySelector('output').textContent = JSON.stringify({
  disagreements: [...hashed, new SortedSet([], byRow), new SortedMap([], byRow)].map(disagreementsOf),
  setMethods: disagreementsWithNativeMethods(),
  // A native method that takes a key and is not overridden would compare by reference.
  notOverridden: [...missingFrom(HashSet, Set), ...missingFrom(HashMap, Map)],
  urls: new HashSet([new URL('https://example.com'), new URL('https://example.com/')]).size,
  elements: new HashSet([[document.body], [document.body], [document.head]]).size,
  cloned: [...structuredClone(new HashSet([[1], [1]]))],
  iteratorHelpers: new SortedSet([3, 1, 2]).values().drop(1).toArray(),
});
