import { testRule } from './harness.js';

const EFFECT = "import { Hash } from 'effect';\n";
const IMMUTABLE = "import { hash, is, List, Map as ValueMap, Set as ValueSet } from 'immutable';\n";
const CHARACTERS = '.reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) | 0, 0)';
const TEXT_HASH = `function hashText(text: string) { return [...text]${CHARACTERS}; }\n`;
const POINT = (hash: string) => `class P { constructor(readonly x: number, readonly y: number) {}
  equals(o: P) { return this.x === o.x && this.y === o.y; } hashCode() { return ${hash}; } }\n`;

const BESIDE = `${TEXT_HASH}const built = new Set<string>();
  export const build = (path: string, text: string) => built.add(\`\${path}:\${hashText(text)}\`);`;

testRule('consistent-hash-eq', {
  options: { likely: true },
  valid: {
    'two codes side by side': `${TEXT_HASH}new Set<string>().add(hashText('a').toString(16) + hashText('#a').toString(16));`,
  },
  invalid: { 'a hash code beside other data': `${BESIDE} // BUG` },
});

const valid = {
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
  'a hash of 53 bits': `${TEXT_HASH}const wideHash = (text: string) => 2 ** 32 * (hashText(text) & 2097151) + (hashText('#' + text) >>> 0);
      new Set<number>().add(wideHash('a'));`,
  'a digest as a key': `import { createHash } from 'node:crypto';
      const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');
      new Set<string>().add(hashOf('a'));`,
  'a count of collisions': `${TEXT_HASH}export const collisions = (all: string[]) => all.length - new Set(all.map(hashText)).size;`,
  'a comparison of codes before the fields': `${IMMUTABLE}class K { a = ''; hashCode() { return hash(this.a); }
      equals(o: K) { return this.hashCode() === o.hashCode() && this.a === o.a; } }`,
  'a letter code of base 26': `const column = (name: string) => [...name].reduce((n, char) => n * 27 + (char.charCodeAt(0) - 64), 0);
      new Set<number>().add(column('AB'));`,
  'four characters packed in a word': `function tag(text: string) { let n = 0; for (const char of text) n = (n << 8) | char.charCodeAt(0); return n; }
      new Set<number>().add(tag('RIFF'));`,
  'a generator of random numbers': `const seen = new Set<number>(); let seed = 1;
      for (let i = 0; i < 9; i++) { seed = (Math.imul(seed, 69069) + 1) | 0; seen.add(seed); }`,
  'a hash that later statements cut down to an index': `function box(text: string) { let n = 0;
      for (const char of text) { n += char.charCodeAt(0); n *= 17; n %= 256; } return n; }
      const last = new Map<number, string>(); export const put = (text: string) => last.set(box(text), text);`,
  'codes joined into a text': `function codes(text: string) { let all = ''; for (const char of text) all += char.charCodeAt(0); return all; }
      new Set<string>().add(codes('a'));`,
  'a table that is asked for codes from outside': `${TEXT_HASH}const names = new Map<number, string>();
      for (const name of process.argv) names.set(hashText(name), name); export const nameOf = (code: number) => names.get(code);`,
  'a search for a free code': `${TEXT_HASH}const used = new Set<number>();
      export function assign(text: string) { let code = hashText(text); while (used.has(code)) code++; used.add(code); return code; }`,
  'buckets in a plain object': `${TEXT_HASH}const buckets: Record<number, string[]> = {};
      export const add = (text: string) => (buckets[hashText(text)] ??= []).push(text);`,
  'a hit in a plain object that is confirmed': `${TEXT_HASH}const last: Record<number, { text: string }> = {};
      export function intern(text: string) { const code = hashText(text); const hit = last[code];
        if (hit && hit.text === text) return hit; return (last[code] = { text }); }`,
  'a hit that a function of any name confirms': `${TEXT_HASH}const last = new Map<number, string>();
      declare function agrees(a: string, b: string): boolean;
      export function put(text: string) { const hit = last.get(hashText(text)); if (hit && agrees(hit, text)) return; last.set(hashText(text), text); }`,
  'buckets that a helper makes': `${TEXT_HASH}const buckets = new Map<number, string[]>();
      function ensure<V>(map: Map<number, V>, key: number, make: () => V) { if (!map.has(key)) map.set(key, make()); return map.get(key)!; }
      export const add = (text: string) => ensure(buckets, hashText(text), () => []).push(text);`,
  'two digits of a hash': `${TEXT_HASH}new Set<string>().add(hashText('a').toString(16).slice(0, 2));`,
  'a hash code beside other data': BESIDE,
  'the codes of a test': `${TEXT_HASH}declare global { function it(name: string, body: () => void): void }
      it('spreads', () => { const codes = new Set<number>(); codes.add(hashText('a')); });`,
};

testRule('consistent-hash-eq', {
  beside: ['no-hash-as-identity'],
  valid,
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
    'two hash codes mixed by hand': `${EFFECT}const labels = new Map<number, string>();
      export function label(from: number, to: number) {
        const id = (Hash.number(from) ^ Hash.number(to)) >>> 0;
        labels.set(id, from + '>' + to); // BUG
      }`,
    'two hash codes mixed by the library': `${EFFECT}import { pipe } from 'effect';
      new Set<number>().add(Hash.combine(Hash.string('a'))(1)); // BUG
      new Set<number>().add(pipe(Hash.string('a'), Hash.combine(1))); // BUG`,
    'a hash code in a text, through a helper': `${EFFECT}const keyOf = (name: string) => \`user:\${Hash.string(name)}\`;
      const cache = new Map<string, number>();
      cache.set(keyOf('a'), 1); // BUG`,
    'an equality of hash codes': `${IMMUTABLE}class K { a = ''; hashCode() { return hash(this.a); }
      equals(o: unknown) { return o instanceof K && this.hashCode() === o.hashCode(); } // BUG
    }`,
  },
});

testRule('no-hash-as-identity', {
  beside: ['consistent-hash-eq'],
  invalid: {
    'a hand-written hash of any name, in a function of any name': `function squash(text: string) {
        let n = 5381;
        for (let i = 0; i < text.length; i++) { n = (n << 5) + n + text.charCodeAt(i); n |= 0; }
        return Math.abs(n).toString(36);
      }
      const spreadsheet = new Set<string>();
      export const visit = (text: string) => spreadsheet.add(squash(text)); // BUG`,
    'a hash of several statements, with a prefix, in a plain object': {
      code: `const PREFIX = 'rule-';
        function digest(text: string) {
          let n = 0x811c9dc5;
          for (const char of text) { n ^= char.charCodeAt(0); n = Math.imul(n, 0x01000193); }
          return (n >>> 0).toString(16).padStart(8, '0');
        }
        const done: Record<string, boolean> = {};
        export function insert(rule: string, mode: string, usual: string) {
          const name = PREFIX + digest(rule);
          if (name in done) return; // BUG
          if (mode === usual) done[name] = true;
        }`,
      message: '`digest(rule)` from main.ts:9',
    },
    'a hash code that waits in a field': `${TEXT_HASH}class Page { readonly id: number; constructor(text: string) { this.id = hashText(text); } }
      const seen = new Set<number>();
      export function visit(page: Page) {
        if (!seen.has(page.id)) seen.add(page.id); // BUG
      }
      visit(new Page('a'));`,
    'a cache of lists, whose hits are only tested for age': `${TEXT_HASH}const parsed = new Map<string, string[]>();
      const words = (text: string) => text.split(' '); declare function isStale(hit: string[]): boolean;
      export function parse(text: string) {
        const key = ('0000000' + hashText(text).toString(16)).slice(-8);
        const hit = parsed.get(key); // BUG
        if (hit && !isStale(hit)) return hit;
        parsed.set(key, words(text));
      }`,
    'a hash of a list of numbers': `function fold(cells: number[]) { let n = 0; for (const cell of cells) n = (n * 31 + cell) | 0; return n; }
      export const visit = (cells: number[]) => new Set<number>().add(fold(cells)); // BUG`,
    'hash codes counted as distinct values': `${TEXT_HASH}export const distinct = (all: string[]) =>
      new Set(all.map((text) => hashText(text))).size; // BUG`,
    'a hash code as a property name': `${TEXT_HASH}const cache: Record<number, number> = {};
      export function measure(text: string) {
        const key = hashText(text);
        return (cache[key] ??= text.length); // BUG
      }`,
    'a hash that is added to every string': {
      code: {
        'main.js': `String.prototype.code = function () { let n = 0; for (const char of this) n = (n * 31 + char.charCodeAt(0)) | 0; return n; };
          const seen = new Set();
          export const visit = (text) => seen.add(text.code()); // BUG`,
      },
    },
    'a store that is out of sight': `${TEXT_HASH}interface Store { get(key: string): string | undefined; set(key: string, text: string): void }
      export class Answers { constructor(private store: Store) {}
        ask(prompt: string, answer: () => string) { const key = hashText(prompt).toString(16);
          const known = this.store.get(key); // BUG
          if (known === undefined) this.store.set(key, answer());
          return known; } }`,
  },
});
