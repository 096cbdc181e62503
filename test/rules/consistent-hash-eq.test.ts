import { testRule } from './harness.js';

const ESFX = `import { HashSet } from '@esfx/collections-hashset';
import { Equaler, Equatable } from '@esfx/equatable';
const h = Equaler.defaultEqualer.hash;
interface Key { id: number; name: string; x: number; y: number; tags: string[]; at: Date; note?: string }
`;
const IMMUTABLE = "import { hash, is, List, Map as ValueMap, Set as ValueSet } from 'immutable';\n";
const EFFECT = "import { Data, Equal, Hash, HashSet, pipe } from 'effect';\n";

/** An instance over `Key`, whose hash is on a line of its own. */
const instance = (equals: string, hash: string, mark = '') => `${ESFX}
const instance: Equaler<Key> = {
  equals: (a, b) => ${equals},
  hash: (k) => ${hash},${mark}
};`;

const broken = (equals: string, hash: string, message: string | RegExp) => ({
  code: instance(equals, hash, ' // BUG'),
  message,
});

const FOLDED = 'a.name.toLowerCase() === b.name.toLowerCase()';
const SAME_TAGS = 'a.tags.length === b.tags.length && a.tags.every((tag) => b.tags.includes(tag))';
const EITHER_WAY = '(a.x === b.x && a.y === b.y) || (a.x === b.y && a.y === b.x)';
const CHARACTERS = '.reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) | 0, 0)';

testRule('consistent-hash-eq', {
  valid: {
    'a coarser hash': instance('a.x === b.x && a.y === b.y', 'k.x'),
    'a constant hash': instance(FOLDED, '7'),
    'a hash that folds case the other way': instance(FOLDED, 'h(k.name.toUpperCase())'),
    'a hash that normalises more': instance('a.name === b.name', 'h(k.name.trim().toLowerCase())'),
    'the length of a text whose case is ignored': instance(FOLDED, 'k.name.length'),
    'a mask that folds case': instance(FOLDED, 'k.name.charCodeAt(0) | 32'),
    'a normaliser that cannot be read': `import { fold } from 'elsewhere';\n${instance(FOLDED, 'h(fold(k.name))')}`,
    'an equality that cannot be read': `import { same } from 'elsewhere';\n${instance('same(a, b)', 'k.x')}`,
    'truncation under a floor': instance('Math.floor(a.x) === Math.floor(b.x)', 'k.x | 0'),
    'a coarser grid': instance('Math.floor(a.x / 10) === Math.floor(b.x / 10)', 'Math.floor(k.x / 100)'),
    'a remainder that divides the cycle': instance('a.x % 360 === b.x % 360', 'k.x % 90'),
    'a remainder taken off by hand': instance('Math.floor(a.x / 10) === Math.floor(b.x / 10)', 'k.x - (k.x % 10)'),
    'a tolerance on a field that is not hashed': instance('a.id === b.id && Math.abs(a.x - b.x) < 1e-9', 'k.id'),
    'a sum of unordered elements': instance(SAME_TAGS, 'k.tags.reduce((sum, tag) => (sum + h(tag) * 31) | 0, 0)'),
    'sorted elements': instance(SAME_TAGS, 'h([...k.tags].sort().join())'),
    'the count of compared elements': instance(SAME_TAGS, 'k.tags.length'),
    'a symmetric hash of an unordered pair': instance(EITHER_WAY, '(h(k.x) * 31) ^ (31 * h(k.y))'),
    'an ordered hash of a sorted pair': instance(EITHER_WAY, 'Math.min(k.x, k.y) * 31 + Math.max(k.x, k.y)'),
    'both orders of a pair, added up': instance(EITHER_WAY, 'h(`${k.x},${k.y}`) + h(`${k.y},${k.x}`)'),
    'a pair added up in two steps': instance(EITHER_WAY, '(((7 + h(`#${k.x}`)) | 0) + h(`#${k.y}`)) | 0'),
    'the JSON of keys whose properties come in one order': `${ESFX}new HashSet([{ x: 1, y: 2 }], {
      equals: (a, b) => a.x === b.x && a.y === b.y, hash: (cell) => h(JSON.stringify(cell)) }).has({ x: 1, y: 2 });`,
    'the instant of a date': instance('a.at.getTime() === b.at.getTime()', 'h(k.at.toISOString())'),
    'the month of a compared day': instance('a.at.toDateString() === b.at.toDateString()', 'k.at.getMonth()'),
    'an object that both take by reference': instance('a.tags === b.tags', 'h(k.tags)'),
    'a conversion that changes nothing': instance('Number(a.id) === Number(b.id)', 'h(k.id)'),
    'a seed drawn once': `const SEED = Math.random() * 1e9;\n${instance('a.id === b.id', 'SEED ^ k.id')}`,
    'a seed drawn on first use': `let seed: number;\n${instance('a.id === b.id', '(seed ??= Math.random()) ^ k.id')}`,
    'a counter of calls': `let calls = 0;\n${instance('a.id === b.id', '(calls++, k.id)')}`,
    'numbers given to interned names': `const ids = new Map<string, number>(); let next = 0;
      function idOf(name: string) { let id = ids.get(name); if (id === undefined) ids.set(name, (id = next++)); return id; }
      ${instance('a.name === b.name', 'idOf(k.name)')}`,
    'a field that a factory derives': `
      const word = (text: string) => ({ text, initial: text.charCodeAt(0) });
      type Word = ReturnType<typeof word>;
      export const byText = { equals: (a: Word, b: Word) => a.text === b.text, hash: (w: Word) => w.initial };`,
    'a discriminant with one value': `type P = { kind: 'p'; x: number };
      export const byX = { equals: (a: P, b: P) => a.x === b.x, hash: (p: P) => p.kind.length + p.x };`,
    'the cases of a union': `type S = { kind: 'c'; r: number } | { kind: 's'; side: number };
      export const shapes = {
        equals: (a: S, b: S) => (a.kind === 'c' ? b.kind === 'c' && a.r === b.r : b.kind === 's' && a.side === b.side),
        hash(s: S) { switch (s.kind) { case 'c': return s.r; default: return s.side * 31; } },
      };`,
    'a cached hash': `${IMMUTABLE}class K { #memo?: number; constructor(readonly a: string) {}
      equals(o: K) { return this.a === o.a; }
      hashCode() { if (this.#memo === undefined) this.#memo = hash(this.a); return this.#memo; } }`,
    'a hash worked out by the constructor': `${IMMUTABLE}class K { private code: number;
      constructor(readonly a: string, readonly b: number) { this.code = hash(a) * 31 + b; }
      equals(o: K) { return this.a === o.a && this.b === o.b; } hashCode() { return this.code; } }`,
    'a hash passed in by a factory': `${IMMUTABLE}class K { private constructor(readonly a: string, readonly n: number) {}
      static of(a: string) { return new K(a, hash(a)); } equals(o: K) { return this.a === o.a; } hashCode() { return this.n; } }`,
    'a cache that each change resets': `class K { private memo?: number; constructor(private x: number) {}
      move(x: number) { this.x = x; this.forget(); } private forget() { this.memo = undefined; }
      equals(o: K) { return this.x === o.x; } hashCode() { return (this.memo ??= this.x * 31); } }`,
    'a cache that a setter works out again': `class K { private code = 0; constructor(private n: number) { this.x = n; }
      set x(n: number) { this.n = n; this.code = n * 31; } equals(o: K) { return this.n === o.n; } hashCode() { return this.code; } }`,
    'a field that the constructor normalises': `${IMMUTABLE}class K { a: string; constructor(a: string) { this.a = a.toLowerCase(); }
      equals(o: K) { return this.a.toLowerCase() === o.a.toLowerCase(); } hashCode() { return hash(this.a); } }`,
    'fields that a compared key is made of': `${IMMUTABLE}class K { key: string; constructor(readonly a: string, readonly b: string) { this.key = a + '/' + b; }
      equals(o: K) { return this.key === o.key; } hashCode() { return hash(this.a) ^ hash(this.b); } }`,
    'a serial number that is compared too': `let next = 0; class K { id = next++;
      equals(o: K) { return this.id === o.id; } hashCode() { return this.id; } }`,
    'a random hash under identity': `${EFFECT}class K {
      [Equal.symbol](o: unknown) { return this === o; } [Hash.symbol]() { return Hash.cached(this, Hash.random(this)); } }`,
    'a tag that each subclass passes': `${IMMUTABLE}class B { constructor(readonly tag: string, readonly x: number) {}
      equals(o: B) { return o.constructor === this.constructor && o.x === this.x; } hashCode() { return hash(this.tag) + this.x; } }
      class C extends B { constructor(x: number) { super('c', x); } }`,
    'a subclass that compares more': `class P { constructor(readonly x: number) {} equals(o: P) { return this.x === o.x; } hashCode() { return this.x; } }
      class Q extends P { y = 1; override equals(o: Q) { return super.equals(o) && this.y === o.y; } }`,
    'fields that hash by value': `${IMMUTABLE}class K { constructor(readonly l: List<number>, readonly d: Date) {}
      equals(o: K) { return this.l.equals(o.l) && +this.d === +o.d; } hashCode() { return hash(this.l.map((n) => n)) ^ hash(this.d); } }`,
    'a fraction in lowest terms': `const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);
      class F { n: number; d: number; constructor(n: number, d: number) { const g = gcd(n, d); this.n = n / g; this.d = d / g; }
      equals(o: F) { return this.n * o.d === o.n * this.d; } hashCode() { return this.n * 31 + this.d; } }`,
    'a digest of the contents': `class D { constructor(readonly id: number, readonly body: string) {}
      equals(o: D) { return this.id === o.id; } hash(): string { return this.body; } }`,
    'a class without a hash that is found by identity': `${IMMUTABLE}class K { equals(o: K) { return o instanceof K; } }
      const k = new K(); ValueSet([k]).has(k);`,
    'an equaler whose keys have a hash of their own': `${ESFX}class K { id = 1; [Equatable.equals](o: K) { return o.id === this.id; } [Equatable.hash]() { return this.id; } }
      Equaler.create<K>((a, b) => a.id === b.id);`,
  },
  invalid: {
    'a field that the equality ignores': broken('a.id === b.id', 'k.id * 31 + h(k.name)', /reads `name`.*main.ts:7/),
    'one of two alternatives': broken('a.id === b.id || a.name === b.name', 'k.id', 'reads `id`'),
    'the whole of a key as JSON': broken('a.id === b.id', 'h(JSON.stringify(k))', 'reads `name`'),
    'skipped case folding': broken(FOLDED, `[...k.name]${CHARACTERS}`, 'the case of `name`'),
    'a skipped collation': broken("!a.name.localeCompare(b.name, 'en', { sensitivity: 'base' })", 'h(k.name)', 'case'),
    'skipped trimming': broken(
      'a.name.trim().toLowerCase() === b.name.trim().toLowerCase()',
      'h(k.name.toLowerCase())',
      'spaces',
    ),
    'a skipped replacement': broken("a.name.replace(/-/g, '') === b.name.replace(/-/g, '')", 'h(k.name)', 'characters'),
    'a skipped Unicode form': broken('a.name.normalize() === b.name.normalize()', 'h(k.name)', 'Unicode'),
    'a skipped prefix': broken('a.name.slice(0, 3) === b.name.slice(0, 3)', 'h(k.name)', 'part of'),
    'a collator': `const collator = new Intl.Collator('en', { sensitivity: 'accent' });
      ${instance('collator.compare(a.name, b.name) === 0', 'h(k.name)', ' // BUG')}`,
    'a normaliser that only some values need': `const bare = (path: string) => (path.endsWith('/') ? path.slice(0, -1) : path);
      ${instance('bare(a.name) === bare(b.name)', 'h(k.name)', ' // BUG')}`,
    'one piece of a split text': broken("a.name.split('@')[1] === b.name.split('@')[1]", 'h(k.name)', 'part of'),
    'letters whose order is ignored': broken(
      '[...a.name].sort().join() === [...b.name].sort().join()',
      'h(k.name)',
      'order',
    ),
    'a difference of whole cycles': broken('(a.x - b.x) % 360 === 0', 'k.x', 'cycles'),
    'the JSON of keys whose properties come in two orders': {
      code: `${ESFX}const cells = new HashSet([{ x: 1, y: 2 }], {
        equals: (a, b) => a.x === b.x && a.y === b.y,
        hash: (cell) => h(JSON.stringify(cell)), // BUG
      });
      console.log(cells.has({ y: 2, x: 1 }));`,
      message: 'order of its properties',
      suggested: ['true'],
    },
    'a field that toString reads': `${IMMUTABLE}class K { constructor(readonly a: string, readonly b: string) {}
      toString() { return this.a + this.b; } equals(o: K) { return this.a === o.a; }
      hashCode() { return hash(\`\${this}\`); } // BUG
    }`,
    'the order of a set that the constructor copies': `${IMMUTABLE}class K { items: Set<string>; constructor(items: string[]) { this.items = new Set(items); }
      equals(o: K) { for (const item of this.items) if (!o.items.has(item)) return false; return o.items.size === this.items.size; }
      hashCode() { let sum = 0; this.items.forEach((item) => { sum = sum * 31 + hash(item); }); return sum; } // BUG
    }`,
    'a skipped default': broken("(a.note ?? '') === (b.note ?? '')", 'h(k.note)', 'default'),
    'skipped rounding': broken('a.x.toFixed(2) === b.x.toFixed(2)', 'h(k.x)', 'small differences'),
    'another rounding': broken('Math.round(a.x) === Math.round(b.x)', 'Math.floor(k.x)', 'small differences'),
    'a finer grid': broken(
      'Math.floor(a.x / 10) === Math.floor(b.x / 10) && a.y === b.y',
      '(k.x * 31 + k.y) | 0',
      '`x`',
    ),
    'a skipped remainder': broken('a.x % 360 === b.x % 360', 'k.x', 'cycles'),
    'a skipped sign': broken('Math.abs(a.x) === Math.abs(b.x)', 'k.x', 'sign'),
    'a tolerance': broken('Math.abs(a.x - b.x) < 1e-6', 'Math.round(k.x * 1e6)', 'leave it out'),
    'the instant of a compared day': broken('a.at.toDateString() === b.at.toDateString()', 'k.at.getTime()', 'date'),
    'a fraction that is not reduced': broken('a.x * b.y === b.x * a.y', 'k.x * 31 + k.y', 'common factor'),
    'joined elements whose order is ignored': broken(SAME_TAGS, 'h(k.tags.join())', 'the order of `tags`'),
    'folded elements whose order is ignored': broken(
      SAME_TAGS,
      'k.tags.reduce((sum, tag) => sum * 31 + h(tag), 0)',
      'order',
    ),
    'an ordered hash of an unordered pair': broken(EITHER_WAY, 'k.x * 31 + k.y', 'order does not matter'),
    'an array by reference': broken('a.tags.every((tag, i) => tag === b.tags[i])', 'h(k.tags)', '`tags` by reference'),
    'a date by reference': broken('a.at.getTime() === b.at.getTime()', 'h(k.at)', '`at` by reference'),
    'the key by reference': broken('a.id === b.id', 'h(k)', 'the key by reference'),
    'a new array by reference': broken('a.x === b.x', 'h([k.x])', 'address of a new object'),
    'a random number': broken('a.id === b.id', 'Math.floor(Math.random() * 1e9)', 'a random number'),
    'the clock': broken('a.id === b.id', 'k.id ^ Date.now()', 'the clock'),
    'numbers given to each object': `const ids = new WeakMap<object, number>(); let next = 0;
      function idOf(o: object) { let id = ids.get(o); if (id === undefined) ids.set(o, (id = next++)); return id; }
      ${instance('a.name === b.name', 'idOf(k)', ' // BUG')}`,
    'a loop in a helper of another file': {
      code: {
        'text.js':
          'export function hashText(s) { let h = 0; for (let i = 0; i < s.length; i++) h = ((h << 5) - h + s.charCodeAt(i)) | 0; return h; }',
        'main.js': `import { HashMap } from '@thi.ng/associative';
          import { hashText } from './text.js';
          new HashMap(null, {
            equiv: (a, b) => a.toLowerCase() === b.toLowerCase(),
            hash: hashText, // BUG
          });`,
      },
    },
    'a looser equality spread over an instance': `${instance('a.name === b.name', 'h(k.name)')}
      export const loose = {
        ...instance,
        equals: (a: Key, b: Key) => ${FOLDED}, // BUG
      };`,
    'an instance that is a class': `${ESFX}class ById {
      equals(a: Key, b: Key) { return a.id === b.id; }
      hash({ id, x }: Key) { // BUG
        return id ^ x;
      } }`,
    'a normaliser, and suggests it': {
      code: `${ESFX}const anyCase = Equaler.create<string>(
        (a, b) => a.trim().toUpperCase() === b.trim().toUpperCase(),
        (text) => h(text), // BUG
      );
      console.log(new HashSet(['Fern'], anyCase).has(' fern'));`,
      suggested: ['true'],
    },
    'an equaler without a hash': {
      code: `${ESFX}const byId = Equaler.create<{ id: number }>((a, b) => a.id === b.id); // BUG
        console.log(new HashSet([{ id: 1 }], byId).has({ id: 1 }));`,
      message: 'second argument',
      suggested: ['true'],
    },
    'an untyped equaler without a hash': {
      code: {
        'main.js': "import { Equaler } from '@esfx/equatable';\nEqualer.create((a, b) => a.id === b.id); // BUG",
      },
    },
    'a stamp from a counter': {
      code: `${IMMUTABLE}let made = 0;
        class K {
          readonly stamp = made++;
          constructor(readonly a: string, readonly b: number) {}
          equals(o: unknown) { return o instanceof K && o.a.toLowerCase() === this.a.toLowerCase() && o.b === this.b; }
          hashCode() {
            return this.stamp; // BUG
          }
        }
        console.log(ValueSet(Array.from({ length: 40 }, (_, i) => new K(i < 20 ? 'a' : 'A', i % 20))).size);`,
      message: 'a counter (`made++` at main.ts:4)',
      suggested: ['20'],
    },
    "a getter's field under effect's symbols": `${EFFECT}class K { constructor(readonly id: number, readonly name: string) {}
      get label() { return \`\${this.id} \${this.name}\`; }
      [Equal.symbol](o: unknown) { return o instanceof K && Equal.equals(o.id, this.id); }
      [Hash.symbol]() { return Hash.cached(this, pipe(Hash.hash(this.id), Hash.combine(Hash.string(this.label)))); } // BUG
    }`,
    'the structure of a whole key': `import * as Equal from 'effect/Equal'; import * as Hash from 'effect/Hash';
      class K { constructor(readonly id: number, readonly name: string) {}
      [Equal.symbol](o: K) { return o.id === this.id; }
      [Hash.symbol]() { return Hash.structure(this); } // BUG
    }`,
    "a key's own address": `${EFFECT}class K { constructor(readonly id: number) {}
      [Equal.symbol](o: K) { return o.id === this.id; }
      [Hash.symbol]() { return Hash.random(this); } // BUG
    }`,
    "a field under @esfx's symbols": `${ESFX}class K { constructor(readonly id: number, readonly rev: number) {}
      [Equatable.equals](o: K) { return o.id === this.id; }
      [Equatable.hash]() { return Equaler.combineHashes(h(this.id), h(this.rev)); } // BUG
    }`,
    'an ignored argument in a hash that the constructor works out': {
      code: `${IMMUTABLE}class K { private code: number;
        constructor(readonly a: string, readonly b: number) { this.code = hash(a) * 31 + b; }
        equals(o: K) { return this.a === o.a; }
        hashCode() { return this.code; } // BUG
      }`,
      message: 'reads `b`',
    },
    'the raw twin of a normalised field': {
      code: `${IMMUTABLE}class K { private key: string; constructor(readonly text: string) { this.key = text.toLowerCase(); }
        equals(o: K) { return this.key === o.key; }
        hashCode() { return hash(this.text); } // BUG
      }`,
      message: 'the case of `text`',
    },
    'a count that changes later': `class K { hits = 0; constructor(readonly id: number) {} touch() { this.hits++; }
      equals(o: K) { return this.id === o.id; }
      hashCode() { return this.id * 31 + this.hits; } // BUG
    }`,
    'a stale cache': {
      code: `class K { private memo?: number; constructor(private x: number) {}
        move(x: number) { this.x = x; }
        equals(o: K) { return this.x === o.x; }
        hashCode() { return (this.memo ??= this.x * 31); } // BUG
      }`,
      message: '`this.x` changes at main.ts:2',
    },
    'a hash from the constructor after an assignment': `class K { code: number; constructor(public x: number) { this.code = x * 31; }
        equals(o: K) { return this.x === o.x; }
        hashCode() { return this.code; } // BUG
      }
      const k = new K(1); k.x = 2;`,
    'a subclass that overrides only the hash': `class P { constructor(readonly x: number) {} equals(o: P) { return this.x === o.x; } hashCode() { return this.x; } }
      class Q extends P { constructor(x: number, readonly y: number) { super(x); }
        override hashCode() { return super.hashCode() * 31 + this.y; } // BUG
      }`,
    'a subclass that only loosens the equality': `class P { constructor(readonly x: number, readonly y: number) {}
        equals(o: P) { return this.x === o.x && this.y === o.y; } hashCode() { return this.x * 31 + this.y; } }
      class Q extends P {
        override equals(o: P) { return this.x === o.x; } // BUG
      }`,
    'a base class once': `class P { constructor(readonly x: number, readonly y: number) {} equals(o: P) { return this.x === o.x; }
        hashCode() { return this.y; } // BUG
      }
      class Q extends P {}`,
    'methods on a prototype': {
      code: {
        'main.js': `function P(x, y) { this.x = x; this.y = y; }
          P.prototype.equals = function (o) { return this.x === o.x; };
          P.prototype.hashCode = function () { return this.x * 31 + this.y; }; // BUG`,
      },
    },
    'methods that close over a factory': `export const point = (x: number, y: number) => ({ x, y,
      equals: (o: { x: number }) => o.x === x,
      hashCode: () => x * 31 + y, // BUG
    });`,
    'a missing hash, in the file of the class': {
      code: {
        'seat.ts': `export class Seat {
          constructor(readonly row: number) {}
          equals(o: unknown): boolean { // BUG
            return o instanceof Seat && o.row === this.row;
          }
        }`,
        'main.ts': `${IMMUTABLE}import { Seat } from './seat.js';\nconsole.log(ValueSet([new Seat(1)]).has(new Seat(1)));`,
      },
      message: /main.ts:3.*`hashCode`/,
      suggested: ['true'],
    },
    "a missing hash under effect's symbols": {
      code: `${EFFECT}class K {
          constructor(readonly id: number) {}
          [Equal.symbol](o: K) { return o.id === this.id; } // BUG
        }
        console.log(HashSet.size(HashSet.make(new K(1), new K(1))));`,
      suggested: ['1'],
    },
    'a missing equality': `${ESFX}class K { constructor(readonly id: number) {}
        [Equatable.hash]() { return this.id; } // BUG
      }
      new HashSet([new K(1)]).has(new K(1));`,
  },
});

const TEXT_HASH = `function hashText(text: string) { return [...text]${CHARACTERS}; }\n`;
const POINT = (hash: string) => `class P { constructor(readonly x: number, readonly y: number) {}
  equals(o: P) { return this.x === o.x && this.y === o.y; } hashCode() { return ${hash}; } }\n`;

testRule('consistent-hash-eq', {
  valid: {
    'a hash code as the key of a bucket': `${POINT('this.x * 31 + this.y')}const buckets = new Map<number, P[]>();
      export function add(p: P) { const bucket = buckets.get(p.hashCode()) ?? []; bucket.push(p); buckets.set(p.hashCode(), bucket); }`,
    'a hash code as the index of a shard': `${TEXT_HASH}const loads = new Map<number, number>();
      export function count(name: string) { const shard = hashText(name) % 8; loads.set(shard, (loads.get(shard) ?? 0) + 1); }`,
    'a hit that is confirmed': `${POINT('this.x * 31 + this.y')}const last = new Map<number, P>();
      export function intern(p: P) { const hit = last.get(p.hashCode()); if (hit?.equals(p)) return hit; last.set(p.hashCode(), p); return p; }`,
    'a hit that the caller confirms': `${TEXT_HASH}const codes = new Set<number>(); const all: string[] = [];
      export function add(text: string) { codes.add(hashText(text)); all.push(text); }
      const mayHave = (text: string) => codes.has(hashText(text));
      export const has = (text: string) => mayHave(text) && all.includes(text);`,
    'a ring of servers': `${TEXT_HASH}const ring = new Map([[hashText('a'), 'a']]); export const points = [...ring.keys()].sort();`,
    'a value that follows from the code': `${TEXT_HASH}const hues = new Map<number, number>();
      export function hue(name: string) { const code = hashText(name); if (!hues.has(code)) hues.set(code, code % 360); }`,
    'a count for each code': `${TEXT_HASH}const counts = new Map<number, number>();
      export const tally = (text: string) => counts.set(hashText(text), (counts.get(hashText(text)) ?? 0) + 1);`,
    'a hash that gives an index': `const hashSlot = (text: string) => [...text]${CHARACTERS} % 16; new Set([hashSlot('a')]).has(1);`,
    'fields packed side by side': `${POINT('this.x * 1024 + this.y')}new Set([new P(1, 2).hashCode()]).has(3);`,
    'a code that is a text': `${POINT('`${this.x},${this.y}`')}new Set<string>().add(new P(1, 2).hashCode());`,
    'a digest as a key': `import { createHash } from 'node:crypto';
      const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');
      new Set<string>().add(hashOf('a'));`,
    'a count of collisions': `${TEXT_HASH}export const collisions = (all: string[]) => all.length - new Set(all.map(hashText)).size;`,
    'a comparison of codes before the fields': `${IMMUTABLE}class K { a = ''; hashCode() { return hash(this.a); }
      equals(o: K) { return this.hashCode() === o.hashCode() && this.a === o.a; } }`,
  },
  invalid: {
    "a library's hash code as a key, once": {
      code: `${IMMUTABLE}const areas = new Map<number, number>();
        export function area(sides: List<number>) {
          const key = sides.hashCode();
          if (!areas.has(key)) // BUG
            areas.set(key, 1);
          return areas.get(key);
        }`,
      message: '`sides.hashCode()` from main.ts:4',
    },
    "a class's hash code in a set": `${POINT('this.x * 31 + this.y')}const seen = new Set<number>();
      seen.add(new P(1, 2).hashCode()); // BUG`,
    'values filed by their own codes': `${POINT('this.x ^ this.y')}const points = new Map<number, P>(); const p = new P(1, 2);
      points.set(p.hashCode(), p); // BUG`,
    'a hash that a generic helper is given': `${IMMUTABLE}function once(keyOf: (text: string) => number) {
      const seen = new Set<number>();
      return (text: string) => !seen.has(keyOf(text)) && seen.add(keyOf(text)); // BUG
    }
    once(hash)('a');`,
    'hash codes counted as distinct values': `${TEXT_HASH}export const distinct = (all: string[]) =>
      new Set(all.map((text) => hashText(text))).size; // BUG`,
    'a hash code in a text, through a helper': `${EFFECT}const keyOf = (name: string) => \`user:\${Hash.string(name)}\`;
      const cache = new Map<string, number>();
      cache.set(keyOf('a'), 1); // BUG`,
    'a hash code as a property name': `${TEXT_HASH}const cache: Record<number, number> = {};
      export function measure(text: string) {
        const key = hashText(text);
        return (cache[key] ??= text.length); // BUG
      }`,
    'an equality of hash codes': `${IMMUTABLE}class K { a = ''; hashCode() { return hash(this.a); }
      equals(o: unknown) { return o instanceof K && this.hashCode() === o.hashCode(); } // BUG
    }`,
  },
});
