import { testRule } from './harness.js';

const POINT = 'interface Point { x: number; y: number }\n';

testRule('no-native-object-keys', {
  valid: {
    'a key that unseen code gets together with the owner of the set': {
      'main.js': `
      export class Inherits extends globalThis.Base {
        seen = new Set([{ x: 1 }]);
        visit() { const key = { x: 1 }; this.mark(key); return this.seen.has(key); }
      }
      export class Lends {
        seen = new Set([{ x: 1 }]);
        visit() { const key = { x: 1 }; globalThis.mark(this, key); return this.seen.has(key); }
      }`,
    },
    'named nodes that are linked both ways': {
      'main.js': `
      class Town {
        constructor(id) { this.id = id; this.roads = new Map(); }
        link(town, length) {
          if (!this.roads.has(town)) { this.roads.set(town, length); town.roads.set(this, length); }
        }
      }
      let a = new Town(0);
      let b = new Town(1);
      let c = new Town(2);
      a.link(b, 4);
      b.link(c, 8);
      a.link(c, 2);`,
    },
    'a walk over large objects': `
      class Unit { a = 0; b = 0; c = 0; d = 0; e = 0; f = 0; g = 0; needs: Unit[] = []; }
      export function walk(unit: Unit, seen = new Set<Unit>()) {
        if (seen.has(unit)) return;
        seen.add(unit);
        for (const next of unit.needs) walk(next, seen);
      }
      walk(new Unit());`,
    'primitive keys': `const seen = new Set(['a']); seen.has('b');`,
    'a key that is looked up by the reference that was stored': `
      const seen = new Set<object>();
      const key = { x: 1 };
      seen.add(key);
      seen.has(key);`,
    'a key that is stored after a closure has captured it': `
      const seen = new Set<object>();
      const ask = (key: object) => () => seen.has(key);
      const key = { x: 1 };
      const isSeen = ask(key);
      seen.add(key);
      isSeen();`,
    'a part of an object that was stored before': `
      const seen = new Set<object>();
      const step = { at: { x: 1 } };
      seen.add(step.at);
      seen.has(step.at);`,
    'a queue whose elements are also stored when they are queued': `
      const open = new Set<object>();
      const queue: object[] = [];
      for (const x of [1, 2]) { const cell = { x }; queue.push(cell); open.add(cell); }
      while (queue.length > 0) open.delete(queue.shift()!);`,
    'a stack whose top is stored before it is popped': `
      const onPath = new Set<object>();
      const stack = [1, 2].map((x) => ({ x }));
      while (stack.length > 0) { onPath.add(stack[stack.length - 1]!); onPath.delete(stack.pop()!); }`,
    'elements that a filter has stored': `
      const seen = new Set<object>();
      for (const row of [1, 2].map((x) => ({ x })).filter((row) => seen.add(row))) seen.has(row);`,
    'a loop that looks up what its last turn stored': `
      const seen = new Set<object>();
      let at = { x: 0 };
      for (let turn = 0; turn < 3; turn++) { seen.has(at); at = { x: turn }; seen.add(at); }`,
    'a list that is loaded lazily, once': `
      let rows: { id: number }[] | undefined;
      const load = () => [1, 2].map((id) => ({ id }));
      function getRows() { if (!rows) rows = load(); return rows; }
      const picked = new Set([getRows()[0]]);
      picked.has(getRows()[0]);`,
    'a cycle guard over a parsed tree': `
      interface Tree { name: string; children: Tree[] }
      function count(tree: Tree, seen: Set<Tree>): number {
        if (seen.has(tree)) return 0;
        seen.add(tree);
        return tree.children.reduce((sum, child) => sum + count(child, seen), 1);
      }
      count(JSON.parse('{"name":"a","children":[{"name":"b","children":[]}]}'), new Set());`,
    'parsed strings': `const tags = JSON.parse('["a","a"]'); console.log(new Set(tags).size);`,
    'a weak cache that a changed copy is meant to miss': `
      const totals = new WeakMap<object, number>();
      function total(cart: { count: number }) { if (!totals.has(cart)) totals.set(cart, cart.count); return totals.get(cart); }
      const cart = { count: 1 };
      total(cart); total(cart); total({ ...cart, count: 2 });`,
    'a probe with an empty object': `const seen = new Set<object>([{ x: 1 }]); seen.has({});`,
    'a slice of what may be a string': {
      'main.js': `const names = new Map([['a', 1]]);\nexport const find = (path) => names.get(path.slice(1));`,
    },
    'nodes that are noted for later, under a name that suggests more': `
      const seenItems = new Set<object>();
      for (const label of ['a', 'b']) seenItems.add({ label, nodes: [label] });
      for (const item of seenItems) console.log(item);`,
    'a set of different literals that is spread': `console.log([...new Set([{ name: 'a' }, { name: 'b' }])]);`,
    'a set of different dates that is counted': `console.log(new Set([new Date(1), new Date(2)]).size);`,
    'named twins that are counted': `const [a, b] = [0, 0]; const left = { a }; const right = { a: b }; console.log(new Set([left, right]).size);`,
    'a bag that is filled once and then searched by a field': `
      const guests = new Set(['a', 'a'].map((name) => ({ name })));
      console.log([...guests].filter((guest) => guest.name === 'a').length);`,
    'a key that getOrInsert has kept': `
      export function count(counts: Map<object, number> & { getOrInsert(key: object, value: number): number }, x: number) {
        const key = { x };
        counts.getOrInsert(key, 0);
        return counts.has(key);
      }`,
    'a key that an unseen function has kept, whatever its name': {
      'main.js': `import { getOrRegister } from 'registry';
        const known = new Set([{ x: 0 }]);
        const key = { x: 1 };
        getOrRegister(known, key);
        known.has(key);`,
    },
    'a copy of a variable that is stored in between': `
      const seen = new Set<object>([{ x: 0 }]);
      const key = { x: 1 };
      const same = key;
      seen.add(key);
      seen.has(same);`,
    'a defensive lookup of two named objects': `
      const size = (n: number) => n * 2;
      const [front, back] = [{ width: size(1) }, { width: size(2) }];
      const door = { width: size(3) };
      const gate = { width: size(4) };
      const open = new Set<object>();
      if (!open.has(door)) open.add(door);
      if (!open.has(gate)) open.add(gate);
      console.log(front, back);`,
    'a branch that new keys never take': `
      interface Step { isShared: boolean; x: number }
      const done = new Set<Step>();
      function run(step: Step) { if (step.isShared && done.has(step)) return; done.add(step); }
      const shared = { isShared: true, x: 0 };
      run(shared); run(shared);
      for (const x of [1, 2]) run({ isShared: false, x });`,
    'a part that is inherited from a prototype': `
      const defaults = { origin: { x: 0 } };
      const seen = new Set([defaults.origin]);
      seen.has(Object.create(defaults).origin);`,
    'a field that a computed write replaces': `
      const origin = { x: 0 };
      const seen = new Set([origin]);
      const row: Record<string, object> = { at: { x: 0 } };
      for (const name of ['at']) row[name] = origin;
      seen.has(row.at as typeof origin);`,
    'a set of the cells of a grid, which are distinct anyway': `
      const cells = new Set<number[]>();
      for (let x = 0; x < 2; x++) for (let y = 0; y < 2; y++) cells.add([x, y]);
      console.log(cells.size);`,
    'a shadowed Set': `class Set { has(_: object) { return true; } } new Set().has({ x: 1 });`,
    'React rows that a hook keeps': {
      'main.tsx': `
        import { useMemo, useState } from 'react';
        export function List() {
          const rows = useMemo(() => [1, 2].map((id) => ({ id })), []);
          const [picked, setPicked] = useState(new Set<{ id: number }>());
          return rows.map((row) => <li onClick={() => setPicked(new Set(picked).add(row))}>{String(picked.has(row))}</li>);
        }`,
    },
  },
  invalid: {
    'a large object that is made for the lookup': `
      export class Unit { a = 0; b = 0; c = 0; d = 0; e = 0; f = 0; g = 0; constructor(public h: number) {} }
      export function isKnown(known: Set<Unit>) {
        return known.has(new Unit(1)); // BUG
      }`,
    'a key builder whose decorator does nothing': `
      function Override(..._: unknown[]) {}
      export class Table {
        @Override keyOf(x: number, y: number) { return { x, y }; }
        has(cells: Set<{ x: number; y: number }>) {
          const key = this.keyOf(1, 2);
          return cells.has(key); // BUG
        }
      }`,
    'a literal': {
      code: `${POINT}const seen = new Set<Point>();
        seen.add({ x: 1, y: 2 });
        console.log(seen.has({ x: 1, y: 2 })); // BUG
        console.log(seen.has({ x: 2, y: 2 }));`,
      message: '`seen` compares keys by reference, and `{ x: 1, y: 2 }` is a new object',
      fixed: 'true\nfalse',
      contains: 'new HashSet<Point>()',
    },
    'a search in which other lookups succeed by reference': {
      code: `${POINT}const start = { x: 0, y: 0 };
        const steps = new Map<Point, number>([[start, 0]]);
        const queue = [start];
        for (let turns = 0; turns < 9 && queue.length > 0; turns++) {
          const at = queue.shift()!;
          for (const x of [at.x - 1, at.x + 1]) {
            const next = { x, y: 0 };
            if (Math.abs(x) > 1 || steps.has(next)) continue; // BUG
            steps.set(next, steps.get(at)! + 1);
            queue.push(next);
          }
        }
        console.log(steps.size);`,
      fixed: '3',
    },
    'a key from a getter': {
      code: `class Rover { x = 1; get at() { return [this.x, 0]; } }
        const rover = new Rover();
        const marks = new Set([rover.at]);
        console.log(marks.has(rover.at)); // BUG`,
      fixed: 'true',
    },
    'a key that is written before it is read, but stored after': {
      code: `const counts = new Map<string[], number>();
        for (const word of ['ab', 'ba']) {
          const letters = word.split('').sort();
          counts.set(letters, (counts.get(letters) ?? 0) + 1); // BUG
        }
        console.log(counts.size);`,
      fixed: '1',
    },
    'a state that each turn of a loop replaces': {
      code: `const seen = new Set<number[]>();
        let state = [0, 1];
        for (let turn = 0; turn < 5; turn++) {
          if (seen.has(state)) break; // BUG
          seen.add(state);
          state = state.map((bit) => 1 - bit);
        }
        console.log(seen.size);`,
      fixed: '2',
    },
    'a collection that is made in one file and misused in another, through a re-export': {
      code: {
        'store.ts': `export const rates = new Map([[['a', 'b'], 2]]); // BUG`,
        'index.ts': `export * from './store.js';`,
        'main.ts': `import * as all from './index.js';\nconsole.log(all.rates.get(['a', 'b'])); // BUG`,
      },
      fixed: '2',
    },
    'CommonJS modules': {
      code: {
        'store.cjs': `const seen = new Set([[1, 2]]); // BUG\nmodule.exports = { seen };`,
        'main.cjs': `const { seen } = require('./store.cjs');\nconsole.log(seen.has([1, 2])); // BUG`,
      },
      fixed: 'true',
      contains: "require('hashset-core')",
    },
    'modules that import each other': {
      code: {
        'keys.ts': `import { isSeen } from './main.js';\nexport const key = (x: number): number[] => (x > 9 && isSeen(x - 1) ? key(0) : [x]);`,
        'main.ts': `import { key } from './keys.js';
          const seen = new Set([key(1)]);
          export function isSeen(x: number): boolean { return seen.has(key(x)); } // BUG
          console.log(isSeen(1));`,
      },
      fixed: 'true',
    },
    'every site of a field that is reset': {
      code: `${POINT}class Grid {
          cells = new Set<Point>();
          reset() { this.cells = new Set(); }
          toggle(x: number) { if (!this.cells.delete({ x, y: 0 })) this.cells.add({ x, y: 0 }); } // BUG
        }
        const grid = new Grid();
        grid.reset(); grid.toggle(1); grid.toggle(1);
        console.log(grid.cells.size);`,
      fixed: '0',
      contains: 'this.cells = new HashSet()',
    },
    'a variable that is later given a value typed as a plain Set': {
      code: `${POINT}const copy = (from: Set<Point>): Set<Point> => new Set(from);
        let seen = new Set<Point>([{ x: 1, y: 1 }]);
        seen = copy(seen);
        console.log(seen.has({ x: 1, y: 1 })); // BUG`,
      fixed: 'true',
      contains: 'let seen: Set<Point> = new HashSet<Point>(',
    },
    'a class, whose instance is written out': {
      code: `class Square { constructor(readonly file: string, readonly rank: number) {} }
        const taken = new Set<Square>();
        taken.add(new Square('e', 4));
        console.log(taken.has(new Square('e', 4)), taken.has(new Square('e', 5))); // BUG`,
      fixed: 'true false',
      contains: 'Hash.struct({ file: Hash.structural, rank: Hash.structural })',
    },
    'a class whose equals ignores a field': {
      code: `class User { constructor(readonly id: number, readonly name: string) {} equals(other: User) { return this.id === other.id; } }
        console.log(new Set([new User(1, 'a'), new User(1, 'b')]).size); // BUG`,
      fixed: '1',
      contains: 'Hash.struct({ id: Hash.identity })',
    },
    'a key with a part that changes, with no fix': {
      code: `const [a, b] = [{ visits: 0 }, { visits: 0 }];
        const seen = new Set([{ town: a, fuel: 1 }]);
        a.visits++; b.visits++;
        console.log(seen.has({ town: a, fuel: 1 }), seen.has({ town: b, fuel: 1 })); // BUG`,
      message: 'a part of the key changes after it is stored',
      suggested: [],
    },
    'a key with an entity in it, which stays compared by reference': {
      code: `class Town { constructor(readonly name: string) {} }
        const towns = [new Town('Ely'), new Town('Ely')];
        const seen = new Set([{ town: towns[0], fuel: 1 }]);
        console.log(seen.has({ town: towns[0], fuel: 1 }), seen.has({ town: towns[1], fuel: 1 })); // BUG`,
      fixed: 'true false',
    },
    'a de-duplication of dates': {
      code: `const days = new Set<Date>();
        for (const day of ['2031-01-01', '2031-01-01']) days.add(new Date(day)); // BUG
        console.log(days.size);`,
      message: 'keeps every duplicate',
      fixed: '1',
    },
    'Map.groupBy': {
      code: `console.log(Map.groupBy([1, 2, 3], (n) => ({ isOdd: n % 2 === 1 })).size); // BUG`,
      fixed: '2',
      contains: 'HashMap.groupBy(',
    },
    'a key that changes while it is stored, with no fix': {
      code: `const cursor = { line: 1 };
        const marks = new Set([cursor]);
        cursor.line = 2;
        console.log(marks.has({ line: 1 })); // BUG`,
    },
    'a weak map, with a suggestion': {
      code: `const sizes = new WeakMap<number[], number>();
        sizes.set([1], 5);
        console.log(sizes.get([1])); // BUG`,
      suggested: ['5'],
    },
    'private state, with neither': {
      code: `class Isbn { #digits: string; kind = 'isbn'; constructor(digits: string) { this.#digits = digits; } }
        new Set([new Isbn('1')]).has(new Isbn('1')); // BUG`,
      message: 'Give the key an `equals` method',
      suggested: [],
    },
    'a generic helper that another caller uses by identity, with no fix': {
      code: `class Picks<T> {
          items = new Set<T>();
          pick(item: T) { this.items.add(item); }
          isPicked(item: T) { return this.items.has(item); } // BUG
        }
        const cells = new Picks<number[]>();
        cells.pick([1, 2]); cells.isPicked([1, 2]);
        const rows = new Picks<object>();
        const row = { id: 1 };
        rows.pick(row); rows.isPicked(row);`,
    },
    'a function that is bound in the argument': `
      const listeners = new Set<() => void>();
      class View { draw() {} show() { listeners.add(this.draw.bind(this)); } hide() { listeners.delete(this.draw.bind(this)); } } // BUG`,
    'a set that only its type tells of': `${POINT}export const isWall = (walls: ReadonlySet<Point>) => walls.has({ x: 0, y: 0 }); // BUG`,
    'a subclass that adds nothing to the comparing': `
      class Board extends Map<number[], string> {}
      new Board().get([0, 0]); // BUG`,
    'a helper whose other caller finds its key, in words that claim no more': {
      code: `const isIn = (set: Set<object>, key: object) => set.has(key); // BUG
        const origin = { x: 0 };
        const [ours, theirs] = [new Set([origin]), new Set([{ x: 1 }])];
        console.log(isIn(ours, origin), isIn(theirs, { x: 1 }));`,
      message: 'misses equal keys',
      fixed: 'true true',
    },
  },
});

const BAG = `const edges = new Set<{ to: number }>(); // BAN
  for (const to of [1, 1]) edges.add({ to }); // LIKELY
  for (const edge of edges) console.log(edge.to);`;

testRule('no-native-object-keys', {
  options: { likely: true },
  invalid: { 'a bag of flat records': { code: BAG.replace('LIKELY', 'BUG'), suggested: ['1'] } },
});

testRule('no-native-object-keys', {
  options: { all: true },
  valid: { 'strings and weak collections': `new Set(['a']); new WeakSet([{ x: 1 }]);` },
  invalid: {
    'any object key': { code: BAG.replace('BAN', 'BUG'), suggested: ['1'] },
    'a key that only its type tells of': `export const nodes = new Map<{ id: number }, string>(); // BUG`,
  },
});
