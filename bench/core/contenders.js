// Each contender's `load` gives a function from a shape to one adapter:
//   create()                 an empty collection
//   add, remove(set, key)    the collection afterwards
//   has(set, key)
//   each(set, visit)
//   union(a, b)              persistent collections only
//   wrap(value)              makes the library's own key object; not timed, since a user would hold such keys already
//   encode(value)            makes a string key; timed, since a user pays for it on every operation
import { shapes } from './shapes.js';

const mutable = {
  add: (set, key) => (set.add(key), set),
  has: (set, key) => set.has(key),
  remove: (set, key) => (set.delete(key), set),
  each(set, visit) {
    for (const key of set) visit(key);
  },
};

const persistent = {
  add: (set, key) => set.add(key),
  has: (set, key) => set.has(key),
  remove: (set, key) => set.delete(key),
  each: (set, visit) => set.forEach((key) => void visit(key)),
  union: (a, b) => a.union(b),
};

/** Gives a key's own fields to a class whose methods supply the hash and equality. */
function wrapperFor(shape, methods) {
  class Key {}
  // The grid search makes its keys inside the timing, so points get a constructor as quick as a user's.
  class Point {
    constructor({ x, y }) {
      this.x = x;
      this.y = y;
    }
  }
  for (const { prototype } of [Key, Point]) Object.assign(prototype, methods);
  return shape === shapes.point ? (value) => new Point(value) : (value) => Object.assign(new Key(), value);
}

export const contenders = {
  struct: {
    label: '**HashSet**, explicit instance',
    async load() {
      const { HashSet } = await import('hashset-core');
      return (shape) => ({ ...mutable, create: () => new HashSet(null, shape.instance) });
    },
  },
  structural: {
    label: '**HashSet**, default instance',
    async load() {
      const { HashSet } = await import('hashset-core');
      return () => ({ ...mutable, create: () => new HashSet() });
    },
  },
  template: {
    label: '`Set` of template strings',
    short: 'template',
    load: () => (shape) => ({ ...mutable, create: () => new Set(), encode: shape.template }),
  },
  json: {
    label: '`Set` of `JSON.stringify`',
    short: 'JSON',
    load: () => () => ({ ...mutable, create: () => new Set(), encode: (key) => JSON.stringify(key) }),
  },
  esfx: {
    label: '@esfx/collections-hashset',
    short: '@esfx',
    async load() {
      const { HashSet } = await import('@esfx/collections-hashset');
      return ({ hash, equals }) => {
        const equaler = { hash, equals };
        return { ...mutable, create: () => new HashSet(equaler) };
      };
    },
  },
  // Its table has a prime size, so under this hash the cells of a column lie side by side in memory, and rarely collide.
  esfxLinear: {
    label: '@esfx/collections-hashset, linear hash',
    isControl: true,
    async load() {
      const adapterFor = await contenders.esfx.load();
      const hash = ({ x, y }) => (Math.imul(x, 0x9e3779b1) + y) | 0;
      return (shape) => adapterFor(shape === shapes.point ? { ...shape, hash } : shape);
    },
  },
  thing: {
    label: '@thi.ng/associative',
    short: '@thi.ng',
    maxSize: 100_000,
    async load() {
      // Its sets are backed by lists. HashMap is its one hashed collection.
      const { HashMap } = await import('@thi.ng/associative');
      return ({ hash, equals }) => ({
        ...mutable,
        create: () => new HashMap(null, { hash, equiv: equals }),
        add: (map, key) => map.set(key, true),
        each: (map, visit) => mutable.each(map.keys(), visit),
      });
    },
  },
  list: {
    label: 'array with `some`',
    short: 'array',
    maxSize: 1000,
    load: () => (shape) => {
      const has = (list, key) => list.some((other) => shape.equals(other, key));
      return {
        ...mutable,
        create: () => [],
        has,
        add: (list, key) => (has(list, key) || list.push(key), list),
        remove(list, key) {
          const at = list.findIndex((other) => shape.equals(other, key));
          if (at >= 0) list.splice(at, 1);
          return list;
        },
      };
    },
  },
  // Not a rival, but the least that any subclass of Set can cost: it stores each point, and looks up in a bitmap.
  floor: {
    label: 'A native `Set` to store in, and a bitmap to look in',
    isControl: true,
    load: () => (shape) =>
      shape === shapes.point
        ? {
            create: () => ({ points: new Set(), seen: new Uint8Array(512 * 512) }),
            has: ({ seen }, { x, y }) => seen[x * 512 + y] === 1,
            add: (set, key) => (set.points.add(key), (set.seen[key.x * 512 + key.y] = 1), set),
            remove: (set, key) => ((set.seen[key.x * 512 + key.y] = 0), set),
          }
        : { ...mutable, create: () => new Set() },
  },
  champ: {
    label: '**ImmutableHashSet**, explicit instance',
    persistent: true,
    async load() {
      const { ImmutableHashSet } = await import('hashset-core');
      return (shape) => ({ ...persistent, create: () => new ImmutableHashSet(null, shape.instance) });
    },
  },
  champStructural: {
    label: '**ImmutableHashSet**, default instance',
    persistent: true,
    async load() {
      const { ImmutableHashSet } = await import('hashset-core');
      return () => ({ ...persistent, create: () => new ImmutableHashSet() });
    },
  },
  hamt: {
    label: 'hamt_plus',
    short: 'hamt_plus',
    persistent: true,
    async load() {
      const { default: hamt } = await import('hamt_plus');
      return ({ hash, equals }) => ({
        ...persistent,
        create: () => hamt.make({ hash, keyEq: equals }),
        add: (map, key) => map.set(key, true),
        each: (map, visit) => map.forEach((_, key) => visit(key)),
        // It has no union. Adding only what is missing is the quickest way to one.
        union: (a, b) => b.fold((map, _, key) => (map.has(key) ? map : map.set(key, true)), a),
      });
    },
  },
  immutable: {
    label: 'immutable',
    short: 'immutable',
    persistent: true,
    async load() {
      const { Set: ImmutableSet } = await import('immutable');
      return (shape) => ({
        ...persistent,
        create: () => ImmutableSet(),
        wrap: wrapperFor(shape, {
          hashCode() {
            return shape.hash(this);
          },
          equals(other) {
            return shape.equals(this, other);
          },
        }),
      });
    },
  },
  effect: {
    label: 'effect',
    short: 'effect',
    persistent: true,
    async load() {
      const [Equal, Hash, HashSet] = await Promise.all(
        ['Equal', 'Hash', 'HashSet'].map((name) => import(`effect/${name}`)),
      );
      return (shape) => ({
        create: HashSet.empty,
        add: HashSet.add,
        has: HashSet.has,
        remove: HashSet.remove,
        each: HashSet.forEach,
        union: HashSet.union,
        wrap: wrapperFor(shape, {
          [Hash.symbol]() {
            return shape.hash(this);
          },
          [Equal.symbol](other) {
            return shape.equals(this, other);
          },
        }),
      });
    },
  },
};
