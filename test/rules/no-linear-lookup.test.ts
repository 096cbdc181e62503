import { type Invalid, testRule } from './harness.js';

const TAGS = `const tags = new Set(['new', 'sale']);\n`;
const PRICES = `const prices = new Map([['bolt', 2], ['nut', 0]]);\n`;

/** An expression over `tags`, `prices` and `name`, tried with a name that each holds and with one that neither does. */
function asking(expression: string): string {
  return `${TAGS}${PRICES}function ask(name: string) {
  return ${expression}
}
console.log(['sale', 'bolt', 'none'].map(ask).map(String).join());`;
}

function running(statements: string): string {
  return `${TAGS}${PRICES}function ask(name: string) {${statements}
}
console.log(['sale', 'bolt', 'none'].map(ask).map(String).join());`;
}

const IN_TAGS = 'true,false,false';
const NOT_IN_TAGS = 'false,true,true';
const IN_PRICES = 'false,true,false';
const PRICE = 'undefined,2,undefined';

const REWRITES: readonly (readonly [scan: string, lookup: string, prints: string])[] = [
  ['[...tags].includes(name)', 'tags.has(name)', IN_TAGS],
  ['Array.from(tags.values()).includes(name, 0)', 'tags.has(name)', IN_TAGS],
  ['[...tags].sort().includes(name.trim())', 'tags.has(name.trim())', IN_TAGS],
  ['[...tags].indexOf(name) !== -1', 'tags.has(name)', IN_TAGS],
  ['0 > [...tags].lastIndexOf(name)', '!tags.has(name)', NOT_IN_TAGS],
  ['!!~[...tags].indexOf(name)', 'tags.has(name)', IN_TAGS],
  ['[...tags].findIndex((tag) => name === tag) >= 0', 'tags.has(name)', IN_TAGS],
  ['[...tags].some(function (tag) { return tag == name; })', 'tags.has(name)', IN_TAGS],
  ['[...tags].some((tag) => Object.is(tag, name)) === false', '!tags.has(name)', NOT_IN_TAGS],
  ['[...tags].some((tag) => { if (tag === name) return true; return false; })', 'tags.has(name)', IN_TAGS],
  ['[...tags].every((tag) => tag !== name)', '!tags.has(name)', NOT_IN_TAGS],
  ['![...tags].every((tag) => tag !== name)', 'tags.has(name)', IN_TAGS],
  ['[...tags].every((tag) => tag !== name).toString()', '(!tags.has(name)).toString()', NOT_IN_TAGS],
  ['[...tags].filter((tag) => tag === name).length === 0', '!tags.has(name)', NOT_IN_TAGS],
  ['[...tags].filter((tag) => tag === name).length', 'Number(tags.has(name))', '1,0,0'],
  ['[...tags].find((tag) => tag === name) !== undefined', 'tags.has(name)', IN_TAGS],
  ['Boolean([...tags].find((tag) => tag === name))', 'tags.has(name)', IN_TAGS],
  ["[...tags].find((tag) => tag === name) ?? '-'", "(tags.has(name) ? name : undefined) ?? '-'", 'sale,-,-'],
  ['[...tags].reduce((found, tag) => found || tag === name, false)', 'tags.has(name)', IN_TAGS],
  ['![...tags, ...tags].includes(name)', '!(tags.has(name) || tags.has(name))', NOT_IN_TAGS],
  ['[...(name ? tags : new Set<string>())].includes(name)', '(name ? tags : new Set<string>()).has(name)', IN_TAGS],
  ['[...prices.keys()].includes(name)', 'prices.has(name)', IN_PRICES],
  ['[...prices].some(([part]) => part === name)', 'prices.has(name)', IN_PRICES],
  ['[...prices].map((entry) => entry[0]).includes(name)', 'prices.has(name)', IN_PRICES],
  ['Array.from(prices, ([part]) => part).includes(name)', 'prices.has(name)', IN_PRICES],
  ['!![...prices.entries()].find((entry) => entry[0] === name)', 'prices.has(name)', IN_PRICES],
  ['[...prices].find(([part]) => part === name)?.[1]', 'prices.get(name)', PRICE],
  ['[...prices].filter(([part]) => part === name)[0]?.[1]', 'prices.get(name)', PRICE],
  ['[...prices].find(([part]) => part === name)?.[1].toFixed()', 'prices.get(name)?.toFixed()', PRICE],
  ['[...tags].length', 'tags.size', '2,2,2'],
  ['Array.from(prices.values()).length', 'prices.size', '2,2,2'],
  ['[...new Set(name)].length', 'new Set(name).size', '4,4,3'],
  ['[...tags].reduce((count) => count + 1, 0)', 'tags.size', '2,2,2'],
];

const POINTS = `interface Point { x: number; y: number }\n`;

testRule('no-linear-lookup', {
  valid: {
    'a copy of an array': `const all = ['a']; console.log([...all].includes('a'), [...all].length);`,
    'a position that is used': asking('[...tags].indexOf(name)'),
    'a position that is compared with another': asking('[...tags].indexOf(name) > 0'),
    'a search from an index': asking('[...tags].includes(name, 1)'),
    'a predicate that reads the index': asking('[...tags].some((tag, index) => tag === name && index > 0)'),
    'a search of values': asking('[...prices.values()].includes(name.length)'),
    'a search of entries by value': asking('[...prices].find(([, price]) => price === name.length)?.[0]'),
    'a normalised comparison': asking('[...tags].some((tag) => tag.toUpperCase() === name)'),
    'a test for any other key': asking('[...tags].some((tag) => tag !== name)'),
    'a copy without one key': asking('[...tags].filter((tag) => tag !== name).length'),
    'the length of two copies': asking('[...tags, ...tags].length'),
    'a part of the copy': asking('[...tags].slice(1).includes(name)'),
    'a copy with more in it': asking(`[...tags, 'old'].includes(name)`),
    'a comparison that coerces': `const ids = new Set<unknown>([1]); console.log([...ids].some((id) => id == '1'));`,
    'a needle that changes': `${TAGS}const next = ['a', 'b']; console.log([...tags].some((tag) => tag === next.pop()));`,
    'a needle that writes to the set': `${TAGS}
      function add(tag: string) { tags.add(tag); return tag; }
      console.log([...tags].includes(add('old')));`,
    'a new object as the needle': `const all = new Set([{ x: 1 }]); console.log([...all].includes({ x: 1 }));`,
    'a shadowed Array': `${TAGS}
      const Array = { from: (items: Set<string>) => [...items].map((item) => item + '!') };
      console.log(Array.from(tags).includes('new!'));`,
    'a subclass with a has of its own': `
      class Loose extends Set<string> { has(tag: string) { return super.has(tag.trim()); } }
      const check = (tags: Set<string>) => [...tags].includes(' a');
      console.log(check(new Loose(['a'])));`,
    'a search by reference in a HashSet': `
      import { HashSet } from 'hashset-core';
      const origin = { x: 0 };
      console.log([...new HashSet([{ x: 0 }])].includes(origin));`,
    'a helper that serves arrays too': `${TAGS}
      function contains(items: Iterable<string>, name: string) { return [...items].includes(name); }
      console.log(contains(tags, 'a'), contains(['a'], 'a'));`,
    'a parameter of unknown kind': { 'main.js': `export const has = (items, item) => [...items].includes(item);` },
    'a snapshot from before a write': `${TAGS}
      const before = [...tags];
      tags.add('old');
      console.log(before.includes('old'), before.length);`,
    'a snapshot from before a call that writes': `${TAGS}
      function retire() { tags.clear(); }
      const before = [...tags];
      retire();
      console.log(before.includes('new'));`,
    'a snapshot that a later turn of a loop outdates': `${TAGS}
      const before = [...tags];
      for (const tag of ['a', 'a']) if (!before.includes(tag)) tags.add(tag);`,
    'a snapshot from before a wait': `export async function gone(tags: Set<string>, done: Promise<void>) {
      const before = [...tags];
      await done;
      return before.includes('a');
    }`,
    'a snapshot in a closure': `${TAGS}
      const before = [...tags];
      const was = (tag: string) => before.includes(tag);
      tags.add('old');
      console.log(was('old'));`,
    'a snapshot of a variable that is replaced': `let tags = new Set(['a']);
      const before = [...tags];
      tags = new Set(['b']);
      console.log(before.includes('a'));`,
    'a stored copy that is sorted in place': `${TAGS}const all = [...tags]; console.log(all.sort().includes('a'), all[0]);`,
    'a copy that grows': `${TAGS}const all = [...tags]; all.push('old'); console.log(all.includes('old'));`,
    'the length of a copy that is needed': `${TAGS}const all = [...tags]; console.log(all.length, all.join());`,
    'the length of an array of distinct items': `const unique = [...new Set('aa')]; console.log(unique.length);`,
    'a loop that counts positions': running(`
      let at = 0;
      for (const tag of tags) { if (tag === name) return at; at++; }`),
    'an iterator that goes on from the key': running(`
      const cursor = tags.values();
      for (let step = cursor.next(); !step.done; step = cursor.next()) if (step.value === name) break;
      return cursor.next().value;`),
    'a loop that skips one key': running(`for (const tag of tags) { if (tag === name) continue; console.log(tag); }`),
    'a loop with work for the other keys': running(`
      for (const tag of tags) if (tag === name) console.log(1); else console.log(2);`),
    'a loop that follows a chain': `const next = new Map([['a', 'b'], ['b', 'c']]);
      let at = 'a';
      for (const [from, to] of next) if (from === at) at = to;`,
    'a search by one field of several': `const users = new Set([{ id: 1, name: 'a' }]);
      const byId = (id: number) => [...users].find((user) => user.id === id);`,
    'a query on the only field of the members': `const sessions = new Set([{ user: 'a' }, { user: 'a' }]);
      const isOnline = (user: string) => Array.from(sessions, (session) => session.user).includes(user);`,
    'twins that share a field': `const van = new Set([{ zip: 'A', n: 1 }, { zip: 'A', n: 2 }]);
      const next = (stop: { zip: string }) => [...van].find((parcel) => parcel.zip === stop.zip);`,
    'a count of twins': `${POINTS}const hits = new Set<Point>([{ x: 1, y: 1 }, { x: 1, y: 1 }]);
      const at = (p: Point) => [...hits].filter((hit) => hit.x === p.x && hit.y === p.y).length;`,
    'fields that change': `${POINTS}const foes = new Set<Point>([{ x: 1, y: 1 }]);
      for (const foe of foes) foe.x++;
      const hit = (p: Point) => [...foes].some((foe) => foe.x === p.x && foe.y === p.y);`,
    'values searched by a field that is not their key': `const users = new Map<string, { id: string; name: string }>();
      const add = (user: { id: string; name: string }) => users.set(user.id, user);
      const named = (name: string) => [...users.values()].find((user) => user.name === name);`,
  },
  invalid: {
    ...Object.fromEntries(
      REWRITES.map(([scan, lookup, fixed]): [string, Invalid] => [
        scan,
        { code: asking(`${scan}; // BUG`), fixed, contains: `return ${lookup};` },
      ]),
    ),
    'iterator helpers': {
      code: `export const has = (tags: ReadonlySet<string>, name: string) => tags.values().some((tag) => tag === name); // BUG`,
      message: 'This goes through all of `tags` to find one key',
      fixed: '',
      contains: '=> tags.has(name)',
    },
    'a set that may be missing': {
      code: `const has = (tags?: Set<string>) => ![...(tags ?? [])].includes('a'); // BUG
        console.log(has(), has(new Set('a')));`,
      fixed: 'true false',
      contains: "!(tags?.has('a') ?? false)",
    },
    'a parameter in JavaScript, from another file': {
      code: {
        'main.js': `import { has } from './has.js';\nconsole.log(has(new Set(['a']), 'a'));`,
        'has.js': `export const has = (items, item) => [...items].some((each) => each === item); // BUG`,
      },
      fixed: 'true',
    },
    'a subclass that only adds': {
      code: `class Tags extends Set<string> { label = 'tags'; }
        console.log([...new Tags(['a'])].includes('a')); // BUG`,
      fixed: 'true',
    },
    'the size of a HashSet': {
      code: `import { HashSet } from 'hashset-core';\nconsole.log([...new HashSet([[1], [1]])].length); // BUG`,
      fixed: '1',
    },
    'a needle from unknown code, in a set that never changes': {
      code: `import { extname } from 'node:path';\n${TAGS}console.log([...tags].includes(extname('a.new').slice(1))); // BUG`,
      fixed: 'true',
    },
    'a needle that waits, with a suggestion': {
      code: `export const has = async (tags: Set<string>, tag: Promise<string>) => [...tags].includes(await tag); // BUG`,
      suggested: [''],
    },
    'a scan around a comment': {
      code: `${TAGS}const isNew = [...tags] // BUG\n  // why\n  .includes('new');\nconsole.log(isNew);`,
      fixed: 'true',
      contains: "// why\nconst isNew = tags.has('new');",
    },
    'a scan that touches its keyword': {
      code: `${TAGS}function has() { return[...tags].includes('new') } // BUG\nconsole.log(has());`,
      fixed: 'true',
    },
    'numbers that may be NaN, with a suggestion': {
      code: `const all = new Set([1, Number('x')]);\nconsole.log([...all].indexOf(Number('y')) >= 0); // BUG`,
      suggested: ['true'],
    },
    'numbers that cannot be NaN': {
      code: `const all = new Set([Number('1')]);
        for (let n = 0; n < 2; n++) console.log([...all].some((each) => each === n * 2 + 1)); // BUG`,
      fixed: 'true\nfalse',
    },
    'a key that may be falsy, with a suggestion': {
      code: `const all = new Set([0, 1]);\nconst n: number = 0;\nconsole.log(!![...all].find((each) => each === n)); // BUG`,
      suggested: ['true'],
    },
    'a key that may be undefined, with a suggestion': {
      code: `const all = new Set([undefined, 'a']);
        const has = (key?: string) => [...all].find((each) => each === key) !== undefined; // BUG
        console.log(has());`,
      suggested: ['true'],
    },
    'a needle of a wider type, without a fix': `${TAGS}
      export const has = (name?: string) => [...tags].some((tag) => tag === name); // BUG`,
    'a set that is typed as an iterable, without a fix': `${TAGS}
      const has = (items: Iterable<string>) => [...items].includes('a'); // BUG
      has(tags);`,
    'a key with a further condition, without a fix': asking(
      '[...prices].some(([part, price]) => part === name && price > 0); // BUG',
    ),
    'a stored index that is only tested': {
      code: running(`\n const at = [...tags].indexOf(name); // BUG\n return at === -1;`),
      fixed: NOT_IN_TAGS,
      contains: 'return !at;',
    },
    'a stored entry': {
      code: running(`
  const entry = [...prices].find(([part]) => part === name); // BUG
  return entry ? entry[1] : -1;`),
      fixed: '-1,2,-1',
    },
    'a stored copy, which goes with its last use': {
      code: running(`
  const all = [...tags];
  const some = ['a', name].some((each) => all.includes(each)); // BUG
  return some && all.length > 1; // BUG`),
      fixed: IN_TAGS,
      contains: '{\n  const some',
    },
    'a copy that a loop fills': {
      code: running(`
  const parts: string[] = [];
  prices.forEach((_, part) => parts.push(part));
  return parts.includes(name); // BUG`),
      fixed: IN_PRICES,
      contains: '{\n  return prices.has(name);',
    },
    'a stored copy that is still needed': {
      code: `${TAGS}const all = [...tags];\nconsole.log(all.join(), all.includes('new')); // BUG`,
      fixed: 'new,sale true',
    },
    'a stored copy of a set that is complete': {
      code: `${TAGS}tags.add('old');
        const all = Array.from(tags);
        const has = (tag: string) => all.includes(tag); // BUG
        console.log(has('old'));`,
      fixed: 'true',
    },
    'a stored copy whose set is shadowed, without a fix': `${TAGS}const all = [...tags];
      console.log(['a'].map((tags) => all.includes(tags))); // BUG`,
    'a copy that is passed to a searching helper': {
      code: `${TAGS}function contains<T>(items: T[], item: T) {
          for (let i = 0; i < items.length; i++) if (items[i] === item) return true;
          return false;
        }
        console.log(contains([...tags], 'new'), contains(['a'], 'b')); // BUG`,
      fixed: 'true false',
      contains: "tags.has('new')",
    },
    "a copy that is passed to lodash's includes": {
      code: { 'main.js': `import _ from 'lodash';\n${TAGS}console.log(_.includes([...tags], 'new')); // BUG` },
      fixed: 'true',
    },
    'a copy that a getter makes': {
      code: `class Post {
          #tags = new Set(['a']);
          get tags() { return [...this.#tags]; }
          has(tag: string) { return this.tags.includes(tag); } // BUG
        }
        console.log(new Post().has('a'));`,
      fixed: 'true',
    },
    'a copy from a getter that a subclass replaces, with a suggestion': {
      code: `class Post {
          #tags = new Set(['a']);
          get tags() { return [...this.#tags]; }
          has(tag: string) { return this.tags.includes(tag); } // BUG
        }
        class Draft extends Post {
          override get tags() { return ['draft']; }
        }
        console.log(new Draft().has('a'));`,
      message: 'a subclass has its own `tags`',
    },
    'a copy that a function makes': {
      code: `${TAGS}const list = <T>(items: Iterable<T>) => Array.from(items);\nconsole.log(list(tags).includes('new')); // BUG`,
      fixed: 'true',
    },
    'a loop that returns whether it found': {
      code: running(`\n  for (const tag of tags) { // BUG\n    if (tag === name) return true;\n  }\n  return false;`),
      fixed: IN_TAGS,
      contains: '{\n  return tags.has(name);\n}',
    },
    'a loop that sets a flag': {
      code: running(`
  let isMissing = true;
  for (const tag of tags) { // BUG
    if (tag !== name) continue;
    isMissing = false;
    break;
  }
  return isMissing;`),
      fixed: NOT_IN_TAGS,
      contains: 'const isMissing = !tags.has(name);',
    },
    'a forEach that folds into a flag': {
      code: running(
        `\n  let found = false;\n  prices.forEach((_, part) => (found ||= part === name)); // BUG\n  return found;`,
      ),
      fixed: IN_PRICES,
      contains: 'const found = prices.has(name);',
    },
    'a loop that returns a value': {
      code: running(
        `\n  for (const [part, price] of prices) if (part === name) return price; // BUG\n  return undefined;`,
      ),
      fixed: PRICE,
      contains: '{\n  return prices.get(name);\n}',
    },
    'a forEach that keeps a value': {
      code: running(`
  let found = -1;
  prices.forEach((price, part) => { // BUG
    if (part === name) {
      found = price * 2;
    }
  });
  return found;`),
      fixed: '-1,4,-1',
      contains: '  if (prices.has(name)) {\n    found = prices.get(name)! * 2;\n  }',
    },
    'a loop that deletes': {
      code: running(`\n  for (const tag of tags) if (tag === name) tags.delete(tag); // BUG\n  return tags.size;`),
      fixed: '1,1,1',
      contains: 'if (tags.has(name)) tags.delete(name);',
    },
    'a loop that reads a value after deleting it, without a fix': running(`
      for (const [part, price] of prices) if (part === name) { prices.delete(part); return price; } // BUG`),
    'a counting loop over a copy': {
      code: running(`
  const all = Array.from(tags);
  for (let i = 0; i < all.length; i++) { // BUG
    if (all[i] === name) return true;
  }
  return false;`),
      fixed: IN_TAGS,
      contains: '{\n  return tags.has(name);\n}',
    },
    'a predicate from a factory': {
      code: `const is = <T>(wanted: T) => (candidate: T) => candidate === wanted;\n${asking('[...tags].some(is(name)); // BUG')}`,
      fixed: IN_TAGS,
      contains: 'return tags.has(name);',
    },
    'an iterator that a for loop steps, without a fix': running(`
      const cursor = prices.entries();
      for (let step = cursor.next(); !step.done; step = cursor.next()) { // BUG
        if (step.value[0] === name) return step.value[1];
      }`),
    'an iterator that a while loop steps, without a fix': running(`
      const cursor = tags.values();
      let step = cursor.next();
      while (!step.done) { // BUG
        if (step.value === name) return true;
        step = cursor.next();
      }`),
    'a destructured length, without a fix': `${TAGS}const { length } = [...tags]; // BUG`,
    'a HashSet searched with its own instance': {
      code: `import { Hash, HashSet } from 'hashset-core';
        const byBay = Hash.struct({ bay: Hash.string, level: Hash.number });
        const filled = new HashSet([{ bay: 'c', level: 2 }], byBay);
        const place = { bay: 'c', level: 2 };
        console.log([...filled].some((pallet) => byBay.equals(pallet, place))); // BUG`,
      fixed: 'true',
      contains: 'filled.has(place)',
    },
    'a loop that counts': {
      code: running(`\n  let count = 0;\n  for (const _ of tags) count++; // BUG\n  return count;`),
      message: 'only to count it',
      fixed: '2,2,2',
      contains: 'const count = tags.size;',
    },
    'values searched by their own key, with a suggestion': {
      code: `const users = new Map<string, { id: string; name: string }>();
        for (const user of [{ id: 'a', name: 'Ann' }]) users.set(user.id, user);
        console.log([...users.values()].find((user) => user.id === 'a')?.name); // BUG`,
      message: 'already its key',
      suggested: ['Ann'],
    },
    'fields that guard every add': {
      code: `const pins = new Set<{ x: number; y: number; label: string }>();
        for (const pin of [{ x: 1, y: 1, label: 'a' }, { x: 1, y: 1, label: 'b' }, { x: 2, y: 1, label: 'c' }]) {
          if (![...pins].some((other) => other.x === pin.x && other.y === pin.y)) pins.add(pin); // BUG
        }
        console.log([...pins].map((pin) => pin.label).join());`,
      message: 'by `x` and `y`',
      fixed: 'a,c',
      contains: ['Hash.struct({ x: Hash.identity, y: Hash.identity })', '!pins.has(pin)'],
    },
    'fields given one by one, in two scans': {
      code: `${POINTS}const walls = new Set<Point>([{ x: 1, y: 2 }, { x: 1, y: 2 }]);
        const isWall = (x: number, row: number) => [...walls].some((wall) => wall.x === x && wall.y === row); // BUG
        function isOpen(at: Point) {
          for (const { x, y } of walls) if (x === at.x && y === at.y) return false; // BUG
          return true;
        }
        console.log(isWall(1, 2), isOpen({ x: 1, y: 2 }), isOpen({ x: 2, y: 2 }));`,
      fixed: 'true false true',
      contains: ['walls.has({ x, y: row })', 'return !walls.has(at);'],
    },
    'fields that a helper compares': {
      code: `${POINTS}const same = (a: Point, b: Point) => a.x === b.x && a.y === b.y;
        const seen = new Set<Point>();
        function visit(point: Point): Point {
          const known = [...seen].find((other) => same(other, point)); // BUG
          if (known) return known;
          seen.add(point);
          return point;
        }
        console.log(visit({ x: 1, y: 1 }) === visit({ x: 1, y: 1 }), seen.size);`,
      fixed: 'true 1',
      contains: 'seen.get(point)',
    },
    'tuples in JavaScript': {
      code: {
        'main.js': `const seen = new Set();
          for (const [row, col] of [[0, 1], [0, 1], [1, 0]]) {
            if ([...seen].some(([r, c]) => r === row && c === col)) continue; // BUG
            seen.add([row, col]);
          }
          console.log(seen.size);`,
      },
      fixed: '2',
      contains: 'seen.has([row, col])',
    },
    'the object keys of a map': {
      code: `${POINTS}const names = new Map<Point, string>([[{ x: 0, y: 0 }, 'home'], [{ x: 1, y: 0 }, 'shop']]);
        function nameAt(at: Point) {
          for (const [point, name] of names) if (point.x === at.x && point.y === at.y) return name; // BUG
          return undefined;
        }
        console.log(nameAt({ x: 1, y: 0 }), names.size);`,
      fixed: 'shop 2',
      contains: 'return names.get(at);',
    },
    'fields of a set whose twins are counted, with a suggestion': {
      code: `${POINTS}const hits = new Set<Point>([{ x: 1, y: 1 }, { x: 1, y: 1 }]);
        const at = { x: 1, y: 1 };
        console.log([...hits].some((hit) => hit.x === at.x && hit.y === at.y), hits.size); // BUG`,
      suggested: ['true 1'],
    },
    'a key that changes between the scan and the add, with a suggestion': {
      code: `const users = new Set<{ id: string }>();
        function add(user: { id: string }) {
          if ([...users].some((other) => other.id === user.id)) return; // BUG
          user.id = user.id.toUpperCase();
          users.add(user);
        }
        add({ id: 'a' });
        add({ id: 'a' });
        console.log(users.size);`,
      suggested: ['1'],
    },
    'fields of a set that is printed, with a suggestion': {
      code: `const all = new Set([{ x: 1, y: 1 }]);
        if (![...all].some(({ x, y }) => x === 1 && y === 1)) console.log(all); // BUG`,
      suggested: [''],
    },
    'a comparison of serialised keys, with a suggestion': {
      code: `const seen = new Set([{ x: 1 }]);
        const at = { x: 1 };
        console.log([...seen].some((each) => JSON.stringify(each) === JSON.stringify(at))); // BUG`,
      suggested: ['true'],
    },
    'a comparison with equals': {
      code: `class Cell {
          constructor(readonly row: number, readonly col: number) {}
          equals(other: Cell) { return this.row === other.row && this.col === other.col; }
        }
        const live = new Set([new Cell(1, 2)]);
        const isLive = (cell: Cell) => [...live].some((each) => each.equals(cell)); // BUG
        console.log(isLive(new Cell(1, 2)), isLive(new Cell(2, 1)));`,
      fixed: 'true false',
    },
  },
});

testRule('no-linear-lookup', {
  options: { likely: true },
  invalid: {
    'one field of an object, with a suggestion': {
      code: `const van = new Set([{ zip: 'A', n: 1 }, { zip: 'A', n: 2 }]);
        const stop = { zip: 'A', n: 0 };
        console.log([...van].some((parcel) => parcel.zip === stop.zip), van.size); // BUG`,
      suggested: ['true 1'],
    },
  },
});

testRule('no-linear-lookup', {
  valid: {
    "one search of an object's keys": `export const has = (stock: object, part: string) => Object.keys(stock).includes(part);`,
    'the position of a key': `export const rank = (stock: object, parts: string[]) => parts.map((part) => Object.keys(stock).indexOf(part));`,
  },
  invalid: {
    "an object's keys, for each item, with a suggestion": {
      code: `const missing = (stock: object, parts: string[]) => parts.filter((part) => !Object.keys(stock).includes(part)); // BUG
        console.log(missing({ nut: 0 }, ['nut', 'toString']).join());`,
      message: 'lists all the keys of `stock`',
      suggested: ['toString'],
    },
    "an object's entries, for each item, without a fix": `export const counts = (stock: object, parts: string[]) =>
      parts.map((part) => Object.entries(stock).find(([name]) => name === part)?.[1]); // BUG`,
  },
});
