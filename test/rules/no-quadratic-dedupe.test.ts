import { type Invalid, testRule } from './harness.js';

const DATA = `const words = ['b', 'a', 'B', 'b'];
const users = [{ id: 2, team: 'x' }, { id: 1, team: 'x' }, { id: 2, team: 'y' }, { id: 2, team: 'x' }];
type User = (typeof users)[number];
`;

const printing = (expression: string): string =>
  `${DATA}const result = ${expression}\nconsole.log(JSON.stringify(result));`;
const collecting = (statements: string): string => `${DATA}${statements}\nconsole.log(JSON.stringify(result));`;

const WORDS = '["b","a","B"]';
const FOLDED = '["b","a"]';
const BY_ID = '[{"id":2,"team":"x"},{"id":1,"team":"x"}]';
const BY_BOTH = '[{"id":2,"team":"x"},{"id":1,"team":"x"},{"id":2,"team":"y"}]';
const SET = '[...new Set(words)]';
const IDS = 'hashDistinct(users, Hash.struct({ id: Hash.identity }))';

const REWRITES: readonly (readonly [scan: string, hashed: string, prints: string])[] = [
  ['words.filter((word, i, all) => all.indexOf(word) === i)', SET, WORDS],
  ['words.filter(function (word, i) { return i == words.indexOf(word); })', SET, WORDS],
  ['words.filter((word, i) => !words.slice(0, i).includes(word))', SET, WORDS],
  ['words.filter((word, i) => !words.some((other, j) => j < i && other === word))', SET, WORDS],
  ['words.filter((word, i) => { const first = words.indexOf(word); return first === i; })', SET, WORDS],
  ['words.reduce<string[]>((all, word) => (all.includes(word) ? all : [...all, word]), [])', SET, WORDS],
  ['words.reduce((all, word) => (all.indexOf(word) < 0 ? all.concat(word) : all), [] as string[])', SET, WORDS],
  ['words.reduce((all: string[], word) => { if (!all.includes(word)) all.push(word); return all; }, [])', SET, WORDS],
  ['words.some((word, i) => words.indexOf(word) !== i)', 'new Set(words).size !== words.length', 'true'],
  ['!words.every((word, i) => words.indexOf(word) === i)', '!(new Set(words).size === words.length)', 'true'],
  ['users.filter((user, i, all) => all.findIndex((other) => other.id === user.id) === i)', IDS, BY_ID],
  ['users.filter(({ id }, i) => users.findIndex((other) => other.id === id) === i)', IDS, BY_ID],
  ['users.filter((user, i) => users.map((other) => other.id).indexOf(user.id) === i)', IDS, BY_ID],
  [
    'users.reduce<User[]>((all, user) => (all.find(({ id }) => id === user.id) ? all : [...all, user]), [])',
    IDS,
    BY_ID,
  ],
  [
    'users.filter((a, i) => i === users.findIndex((b) => a.id === b.id && a.team === b.team))',
    'hashDistinct(users, Hash.struct({ id: Hash.identity, team: Hash.identity }))',
    BY_BOTH,
  ],
  [
    'words.filter((word, i) => words.findIndex((other) => other.toLowerCase() === word.toLowerCase()) === i)',
    'hashDistinct(words, Hash.by((word) => word.toLowerCase(), Hash.identity))',
    FOLDED,
  ],
  [
    'words.filter((word, i) => words.findIndex((other) => other.length === word.length) === i)',
    'hashDistinct(words, Hash.by((word) => word.length, Hash.identity))',
    '["b"]',
  ],
  [
    'users.filter((a, i) => i === users.findIndex((b) => a.id === b.id && a.team.trim() === b.team.trim()))',
    'hashDistinct(users, Hash.by((a) => [a.id, a.team.trim()], Hash.array(Hash.identity)))',
    BY_BOTH,
  ],
];

testRule('no-quadratic-dedupe', {
  options: { likely: true },
  valid: {
    'a loop over a fixed few fields': `
      export function draw(at: { left: number; right: number }) {
        const sides = [at.left, at.right];
        for (let i = 0; i < sides.length; i++) if (sides.indexOf(sides[i]) === i) console.log(sides[i]);
      }`,
    'a search of another array': printing(`words.filter((word, i) => ['b'].indexOf(word) === i);`),
    'a rank': printing('words.map((word) => words.indexOf(word));'),
    'a search for a related element': printing(
      'users.filter((user, i) => users.findIndex((other) => other.id === user.id + 1) === i);',
    ),
    'a tolerance': printing('users.filter((a, i) => users.findIndex((b) => Math.abs(a.id - b.id) < 2) === i);'),
    'a further condition': printing(
      'users.filter((a, i) => users.findIndex((b) => a.id === b.id && b.team < a.team) === i);',
    ),
    'a comparison that coerces': `const all = [1, '1']; all.filter((a, i) => all.findIndex((b) => a == b) === i);`,
    'a single guarded push': `const all: string[] = []; export function add(word: string) { if (!all.includes(word)) all.push(word); }`,
    'a push of something else': collecting(`const result: string[] = [];
      for (const word of words) if (!result.includes(word)) result.push(word + '!');`),
    'a push when it is found': collecting(`const result = ['b'];
      for (const word of words) if (result.includes(word)) result.push(word);`),
    'an array for each turn': `${DATA}for (const word of words) { const own = ['a']; if (!own.includes(word)) own.push(word); }`,
    'one item for many arrays': `for (const list of [['a'], ['b']]) if (!list.includes('a')) list.push('a');`,
    'a queue': `const queue = [1];
      for (let n = queue.shift(); n; n = queue.shift()) { const next = n - 1; if (!queue.includes(next)) queue.push(next); }`,
    'an array of bounded length': collecting(`const result: string[] = [];
      for (const word of words) { if (!result.includes(word)) result.push(word); if (result.length === 2) break; }`),
    'a merge into the element that was found': collecting(`const result: User[] = [];
      for (const user of users) {
        const known = result.find((other) => other.id === user.id);
        if (known) known.team += user.team;
        else result.push(user);
      }`),
    'a loop that needs the pairs': `${DATA}for (let i = 0; i < words.length; i++)
      for (let j = i + 1; j < words.length; j++) if (words[i] === words[j]) console.log(i, j);`,
  },
  invalid: {
    ...Object.fromEntries(
      REWRITES.map(([scan, hashed, fixed]): [string, Invalid] => [
        scan,
        { code: printing(`${scan}; // BUG`), fixed, contains: `result = ${hashed};` },
      ]),
    ),
    'last occurrences, without a fix': {
      code: printing('words.filter((word, i) => words.lastIndexOf(word) === i); // BUG'),
      message: 'This searches `words` again for each of its elements',
    },
    'the repeats, without a fix': printing('words.filter((word, i) => words.indexOf(word) !== i); // BUG'),
    'a count of duplicates, without a fix': printing(
      'words.filter((a) => words.filter((b) => a === b).length > 1); // BUG',
    ),
    'a filter that does more, without a fix': printing(
      `words.filter((word, i) => word !== 'a' && words.indexOf(word) === i); // BUG`,
    ),
    'a loop over pairs, without a fix': `${DATA}export function repeats() {
      for (let i = 0; i < words.length; i++)
        for (let j = i + 1; j < words.length; j++) if (words[i] === words[j]) return true; // BUG
      return false;
    }`,
    'numbers that may be NaN, with a suggestion': {
      code: `const all = ['1', 'x'].map(Number);\nconsole.log(all.filter((n, i) => all.indexOf(n) === i).join()); // BUG`,
      suggested: ['1,NaN'],
    },
    'an array with holes, with a suggestion': {
      code: `const all = ['a', , 'a'];\nconsole.log(all.filter((word, i) => all.indexOf(word) === i).length); // BUG`,
      suggested: ['2'],
    },
    'a loose comparison of unknown values, with a suggestion': {
      code: {
        'main.js': `export const unique = (all) => all.filter((a, i) => all.findIndex((b) => a.id == b.id) === i); // BUG`,
      },
      suggested: [''],
    },
    'a find that misses falsy elements, with a suggestion': {
      code: `const all = [0, 0, 1];
        console.log(all.reduce<number[]>((out, n) => (out.find((m) => m === n) ? out : [...out, n]), []).join()); // BUG`,
      suggested: ['0,1'],
    },
    'an input that is made anew for each search, with a suggestion': {
      code: `let calls = 0;
        const all = () => [String(calls++), 'a'];
        console.log(all().filter((word, i) => all().indexOf(word) === i).join()); // BUG`,
      suggested: ['0,a'],
    },
    'a typed array, with a suggestion': {
      code: `const all = Uint8Array.of(1, 1);\nconsole.log(all.filter((n, i) => all.indexOf(n) === i).join()); // BUG`,
      suggested: ['1'],
    },
    'a comparison of elements, with a suggestion': {
      code: printing('users.filter((user) => users.find((other) => other.id === user.id) === user); // BUG'),
      suggested: [BY_ID],
    },
    'a deep comparison, with a suggestion': {
      code: `import { isDeepStrictEqual } from 'node:util';\n${printing(
        'users.filter((a, i) => users.findIndex((b) => isDeepStrictEqual(a, b)) === i); // BUG',
      )}`,
      suggested: [BY_BOTH],
    },
    'a concat that may flatten, with a suggestion': {
      code: {
        'main.js': `console.log([[1], 2].reduce((all, n) => (all.includes(n) ? all : all.concat(n)), []).length); // BUG`,
      },
      suggested: ['2'],
    },
    'a shadowed Set, without a fix': `class Set {}\n${printing('words.filter((word, i) => words.indexOf(word) === i); // BUG')}`,
    'a named callback': {
      code: {
        'main.js': `function isFirst(value, index, all) {
            return all.indexOf(value) === index; // BUG
          }
          console.log(['a', 'a'].filter(isFirst).join());`,
      },
      fixed: 'a',
    },
    'a helper that compares': {
      code: collecting(`const same = (a: User, b: User) => a.id === b.id;
        const result = users.filter((user, i) => users.findIndex((other) => same(other, user)) === i); // BUG`),
      fixed: BY_ID,
    },
    'a statement without a semicolon before it': {
      code: {
        'main.js': `const all = ['a', 'a']\nall.filter((x, i) => all.indexOf(x) === i).forEach((x) => console.log(x)) // BUG`,
      },
      fixed: 'a',
    },
    'a loop that only collects': {
      code: collecting(`const result: string[] = [];
for (const word of words) {
  // Order matters.
  if (!result.includes(word)) result.push(word); // BUG
}`),
      message: 'This searches all of `result` before each item is added',
      fixed: WORDS,
      contains: `// Order matters.\nconst result: string[] = ${SET};`,
    },
    'a counting loop that skips': {
      code: collecting(`let result: string[] = [];
        for (let i = 0; i < words.length; i++) {
          if (result.indexOf(words[i]) > -1) continue; // BUG
          result = [...result, words[i]];
        }`),
      fixed: WORDS,
      contains: `const result: string[] = ${SET};`,
    },
    'a forEach that collects by a field': {
      code: collecting(`const result: User[] = [];
        users.forEach((user) => {
          const isKnown = result.some((other) => other.id === user.id); // BUG
          if (!isKnown) result.push(user);
        });`),
      fixed: BY_ID,
      contains: IDS,
    },
    'an inner loop with a flag': {
      code: collecting(`const result: User[] = [];
        for (const user of users) {
          let isKnown = false;
          for (const other of result) if (other.id === user.id) { isKnown = true; break; } // BUG
          if (!isKnown) result.push(user);
        }`),
      fixed: BY_ID,
      contains: IDS,
    },
    'a loop that does more, with a set beside the array': {
      code: collecting(`const result: string[] = [];
for (const word of words) {
  const key = word.toLowerCase();
  if (key && !result.includes(key)) result.push(key); // BUG
}`),
      fixed: FOLDED,
      contains: ['const seen = new Set<string>();', '!seen.has(key)) {\n    seen.add(key);'],
    },
    'records that are built for the push': {
      code: collecting(`const result: { name: string }[] = [];
        for (const { team } of users) {
          if (result.some((each) => each.name === team)) continue; // BUG
          result.push({ name: team });
        }`),
      fixed: '[{"name":"x"},{"name":"y"}]',
    },
    'an array that is only searched, as a set': {
      code: collecting(`const seen: number[] = [];
        const result = users.filter((user) => {
          if (seen.includes(user.id)) return false; // BUG
          seen.push(user.id);
          return true;
        });`),
      fixed: BY_ID,
      contains: ['const seen = new Set<number>();', 'seen.add(user.id)'],
    },
    'a search of the keys collected so far': {
      code: collecting(`const result: User[] = [];
        for (const user of users) if (!result.map(({ id }) => id).includes(user.id)) result.push(user); // BUG`),
      fixed: BY_ID,
      contains: IDS,
    },
    'an array that starts with some items': {
      code: collecting(`const result = ['a', 'a'];
        for (const word of words) if (!result.includes(word)) result.push(word); // BUG`),
      fixed: '["a","a","b","B"]',
    },
    'nested loops that only collect': {
      code: collecting(`const result: string[] = [];
        [words, words].forEach(function (list) {
          for (const word of list) if (!result.includes(word)) result.push(word); // BUG
        });`),
      fixed: WORDS,
    },
    'a set beside a var, with a suggestion': {
      code: collecting(`var result: string[] = [];
        for (const { team } of users) if (!result.includes(team)) result.push(team); // BUG`),
      suggested: ['["x","y"]'],
    },
    'an inner loop that its flag stops': {
      code: collecting(`const result: User[] = [];
        for (let i = 0; i < users.length; i++) {
          let isKnown = false;
          for (let j = 0; j < result.length && !isKnown; j++) if (result[j].id === users[i].id) isKnown = true; // BUG
          if (!isKnown) result.push(users[i]);
        }`),
      fixed: BY_ID,
    },
    'a field, without a fix': `export class Post {
      tags: string[] = [];
      tag(all: string[]) { for (const tag of all) if (!this.tags.includes(tag)) this.tags.push(tag); } // BUG
    }`,
    'a search in a helper': {
      code: collecting(`const has = (all: string[], word: string) => all.indexOf(word) !== -1;
        const result: string[] = [];
        for (const word of words) if (!has(result, word)) result.push(word); // BUG`),
      fixed: WORDS,
    },
    'a recursive walk': {
      code: `const visited: number[] = [];
        function visit(n: number): void {
          if (visited.includes(n)) return; // BUG
          visited.push(n);
          visit((n + 1) % 3);
        }
        visit(0);
        console.log(visited.join());`,
      fixed: '0,1,2',
    },
    'a loop with other work': {
      code: collecting(`const result: string[] = [];
        let last = '';
        for (const word of words) { if (!result.includes(word)) result.push(word); last = word; } // BUG`),
      fixed: WORDS,
    },
    'positions that are needed, without a fix': {
      code: collecting(`const names: string[] = [];
        const result = words.map((word) => {
          if (!names.includes(word)) names.push(word); // BUG
          return names.indexOf(word);
        });`),
      message: 'Keep each position in a Map',
    },
    'counts that are needed': {
      code: printing('words.filter((a) => words.filter((b) => a === b).length === 1); // BUG'),
      message: 'Count them in a Map',
    },
    'two searches on a line, once': printing('words.filter((a) => words.indexOf(a) !== words.lastIndexOf(a)); // BUG'),
    'a parallel array of keys, with a suggestion': {
      code: collecting(`const teams = users.map((user) => user.team);
        const result = users.filter((_, i) => teams.indexOf(teams[i]) === i); // BUG`),
      suggested: ['[{"id":2,"team":"x"},{"id":2,"team":"y"}]'],
    },
    'a comparison that the caller supplies, without a fix': `
      export function distinct<T>(all: T[], isSame = (a: T, b: T) => a === b) {
        const kept: T[] = [];
        for (const item of all) if (!kept.some((other) => isSame(other, item))) kept.push(item); // BUG
        return kept;
      }`,
    'a method that compares, whatever its name': {
      code: `class Seat {
          constructor(readonly row: number) {}
          clashesWith(other: Seat) { return this.row === other.row; }
        }
        const seats = [new Seat(1), new Seat(1)];
        console.log(seats.filter((a, i) => seats.findIndex((b) => b.clashesWith(a)) === i).length); // BUG`,
      fixed: '1',
    },
    'a test file': {
      code: { 'main.test.ts': printing('words.filter((word, i) => words.lastIndexOf(word) === i); // BUG') },
    },
  },
});

testRule('no-quadratic-dedupe', {
  valid: {
    'a log of attempts that are awaited': `
      export async function probe(urls: string[]) {
        const attempts: { url: string; reply: Response }[] = [];
        for (const url of urls) {
          if (attempts.some((attempt) => attempt.url === url)) continue;
          const reply = await fetch(url);
          attempts.push({ url, reply });
        }
      }`,
    'a loop with other work': collecting(`const result: string[] = [];
      for (const word of words) { if (!result.includes(word)) result.push(word); console.log(word); }`),
    'an outer loop with other work': collecting(`const result: string[] = [];
      for (const word of words) { console.log(word); for (const letter of word) if (!result.includes(letter)) result.push(letter); }`),
    'an array that the caller owns': `export function addAll(all: string[], more: string[]) {
      for (const word of more) if (!all.includes(word)) all.push(word);
    }`,
    'a test': { 'main.test.ts': printing('words.filter((word, i) => words.indexOf(word) === i);') },
    'counts that are needed': printing('words.filter((a) => words.filter((b) => a === b).length > 1);'),
    'the repeats themselves': printing('words.filter((word, i) => words.indexOf(word) !== i);'),
    'a loop with a further condition': collecting(`const result: string[] = [];
      for (const word of words) if (word !== 'a' && !result.includes(word)) result.push(word);`),
    'a loop by fields over a list that is made nearby': collecting(`const result: User[] = [];
      for (const user of users) if (!result.some(({ id }) => id === user.id)) result.push(user);`),
    'a set that is rebuilt a fixed number of times': printing(
      `[words, ['c']].reduce<string[]>((all, more) => [...new Set([...all, ...more])], []);`,
    ),
  },
  invalid: {
    'a filter that a set replaces': {
      code: printing('words.filter((word, i) => words.indexOf(word) === i); // BUG'),
      fixed: WORDS,
    },
    'a loop by fields over a parameter': {
      code: collecting(`function distinct(all: User[]) {
          const kept: User[] = [];
          for (const user of all) if (!kept.some(({ id }) => id === user.id)) kept.push(user); // BUG
          return kept;
        }
        const result = distinct(users);`),
      fixed: BY_ID,
    },
    'an array beside a namesake that is spliced': {
      code: collecting(`export const rest = (result: string[]) => result.splice(1);
        const result: string[] = [];
        for (const word of words) if (!result.includes(word)) result.push(word); // BUG`),
      fixed: WORDS,
    },
    'what a work list has seen': {
      code: `const seen = [1];
        const queue = [1];
        for (const n of queue) {
          const next = (n * 3) % 7;
          if (seen.includes(next)) continue; // BUG
          seen.push(next);
          queue.push(next);
        }
        console.log(seen.length);`,
      fixed: '6',
    },
    'what a recursion of methods has seen, in a field': `export class Crawler {
      visited: string[] = [];
      crawl(page: string, links: Record<string, string[]>) {
        if (this.visited.includes(page)) return; // BUG
        this.visited.push(page);
        for (const link of links[page]) this.crawl(link, links);
      }
    }`,
    'a set that a fold rebuilds, with a suggestion': {
      code: `const merge = (lists: string[][]) => lists.reduce<string[]>((all, list) => [...new Set([...all, ...list])], []); // BUG
        console.log(merge([['a', 'b'], ['b', 'c']]).join());`,
      message: 'copies all of `all` into a new set in each round',
      suggested: ['a,b,c'],
    },
    'a set that a loop rebuilds': `export function union(sets: Set<string>[]) {
      let all = new Set<string>();
      for (const set of sets) all = new Set([...all, ...set]); // BUG
      return all;
    }`,
  },
});
