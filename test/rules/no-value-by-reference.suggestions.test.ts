import { type Invalid, testRule } from './harness.js';

/** A search among the values 1, 2 and 2, for 2 and for 3. `make` is an expression of the number `n`. */
function search(type: string, imports: string, make: string, call = 'includes(key)', prints = 'true false'): Invalid {
  const code = `${imports}
import { mock } from 'node:test';
export function search(list: ${type}[], key: ${type}) {
  return list.${call}; // BUG
}
// The mock hides where the values are made, as a database or a decoder would.
const decode: (n: number) => ${type} = mock.fn((n: number) => ${make});
const list = [decode(1), decode(2), decode(2)];
console.log(search(list, decode(2)), search(list, decode(3)));`;
  return { code, suggested: [prints] };
}

/** A program that takes the values 1, 2 and 2 as `list`, and another 2 as `key`. */
function using(type: string, imports: string, make: string, body: string, suggested: readonly string[]): Invalid {
  const code = `${imports}
import { mock } from 'node:test';
function run(list: ${type}[], key: ${type}) {
${body}
}
const decode: (n: number) => ${type} = mock.fn((n: number) => ${make});
export const result = run([decode(1), decode(2), decode(2)], decode(2));
console.log(result);`;
  return { code, suggested };
}

const withIds = (body: string, suggested: readonly string[], imports = ''): Invalid =>
  using('ObjectId', BSON + imports, 'new ObjectId(String(n).repeat(24))', body, suggested);

const LOOKUP = `const seen = new Set(list);
return seen.has(key); // BUG`;

const BSON = `import { ObjectId } from 'bson';`;

testRule('no-value-by-reference', {
  invalid: {
    ObjectId: search('ObjectId', BSON, 'new ObjectId(String(n).repeat(24))'),
    Buffer: search('Buffer', '', 'Buffer.of(n)'),
    Uint8Array: search('Uint8Array', '', 'Uint8Array.of(n)'),
    Date: search('Date', '', 'new Date(n)'),
    Dayjs: search('dayjs.Dayjs', `import dayjs from 'dayjs';`, 'dayjs(n)'),
    DateTime: search('DateTime', `import { DateTime } from 'luxon';`, 'DateTime.fromMillis(n)'),
    BN: search('BN', `import BN from 'bn.js';`, 'new BN(n)'),
    Decimal: search('Decimal', `import { Decimal } from 'decimal.js';`, 'new Decimal(n)'),
    indexOf: search('Date', '', 'new Date(n)', 'indexOf(key)', '1 -1'),
    'a key that needs parentheses': search('Date', '', 'new Date(n)', 'includes(key ?? new Date(0))'),
    'elements that may be null': search('(Date | null)', '', 'n === 1 ? null : new Date(n)'),
    'a key that has an effect, with no suggestion': {
      code: `export async function search(list: Date[], next: () => Promise<Date>) {
  return list.includes(await next()); // BUG
}`,
      suggested: [],
    },
  },
});

testRule('no-value-by-reference', {
  invalid: {
    'a set of ids': withIds(LOOKUP, ['true', 'true']),
    'a set of buffers': using('Buffer', '', 'Buffer.of(n)', LOOKUP, ['true', 'true']),
    'a set of times in two zones': using(
      'DateTime',
      `import { DateTime } from 'luxon';\nlet zone = 0;`,
      'DateTime.fromMillis(n, { zone: `UTC+${zone++}` })',
      LOOKUP,
      ['true', 'true'],
    ),
    'an annotated set that is filled and read': withIds(
      `const seen: Set<ObjectId> = new Set();
for (const id of list) seen.add(id);
if (!seen.has(key)) return 'absent'; // BUG
return [...seen].map((id) => id.toHexString()[0]).join();`,
      ['1,2', '1,2'],
    ),
    'a map that is made from rows': withIds(
      `const places = new Map<ObjectId, number>(list.map((id, place) => [id, place]));
return places.get(key); // BUG`,
      ['2', '2'],
    ),
    'a map whose keys are read, which cannot be keyed by strings': withIds(
      `const places = new Map(list.map((id, place) => [id, place] as const));
return places.has(key) ? [...places.keys()].length : 0; // BUG`,
      ['2'],
    ),
    'a class with `equals`': {
      code: `class Id {
  constructor(readonly n: number) {}
  equals(other: Id) { return this.n === other.n; }
}
export const idOf = (n: number) => new Id(n);
export function isAmong(list: Id[], key: Id) {
  const seen = new Set([idOf(0), ...list]);
  return seen.has(key); // BUG
}`,
      suggested: [''],
    },
    "lodash's function": withIds('return _.difference(list, [key]).length; // BUG', ['1'], "import _ from 'lodash';"),
    "lodash's function from its own module": withIds(
      'return intersection(list, [key]).length; // BUG',
      ['1'],
      "import intersection from 'lodash/intersection.js';",
    ),
    'a callback that lodash ignores': {
      code: {
        'main.cjs': `const { uniq } = require('lodash');\nconsole.log(uniq([{ id: 1 }, { id: 1 }], 'id').length); // BUG`,
      },
      suggested: ['1'],
    },
    'a string among ids': {
      code: {
        'main.js': `${BSON}
/** @param {ObjectId[]} ids @param {string} id */
export function isMember(ids, id) {
  return ids.includes(id); // BUG
}
console.log(isMember([new ObjectId('1'.repeat(24))], process.argv[9] ?? '1'.repeat(24)));`,
      },
      suggested: ['true'],
    },
    'a loader': {
      code: `${BSON}
import DataLoader from 'dataloader';
import { mock } from 'node:test';
const loader = new DataLoader<ObjectId, number>(async (ids) => ids.map(() => ids.length)); // BUG
const decode: () => ObjectId = mock.fn(() => new ObjectId('1'.repeat(24)));
console.log(await Promise.all([loader.load(decode()), loader.load(decode())]));`,
      suggested: ['[ 1, 1 ]'],
    },
  },
});
