import { testRule } from './harness.js';

const EFFECT = "import { Hash } from 'effect';\n";
const IMMUTABLE = "import { hash, is, List, Map as ValueMap, Set as ValueSet } from 'immutable';\n";
const CHARACTERS = '.reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) | 0, 0)';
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
    'a hash of 53 bits': `${TEXT_HASH}const wideHash = (text: string) => 2 ** 32 * (hashText(text) & 2097151) + (hashText('#' + text) >>> 0);
      new Set<number>().add(wideHash('a'));`,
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
    'two hash codes mixed by hand': `${EFFECT}const labels = new Map<number, string>();
      export function label(from: number, to: number) {
        const id = (Hash.number(from) ^ Hash.number(to)) >>> 0;
        labels.set(id, from + '>' + to); // BUG
      }`,
    'two hash codes mixed by the library': `${EFFECT}import { pipe } from 'effect';
      new Set<number>().add(Hash.combine(Hash.string('a'))(1)); // BUG
      new Set<number>().add(pipe(Hash.string('a'), Hash.combine(1))); // BUG`,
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
