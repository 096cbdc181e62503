import { testRule } from './harness.js';

testRule('prefer-set-over-flag-map', {
  valid: {
    'a map that also holds false': `const on = new Map<string, boolean>(); on.set('a', true); on.set('b', false);`,
    'a value that is computed': `const on = new Map<string, boolean>(); export const set = (v: boolean) => { on.set('a', v); };`,
    'a map that is never written': `const on = new Map<string, boolean>(); console.log(on.get('a'));`,
    'entries that are made elsewhere': `export const of = (all: [string, boolean][]) => new Map(all).set('a', true).size;`,
    'a false from another file': {
      'main.ts': `import { on } from './on.js'; on.set('b', false);`,
      'on.ts': `export const on = new Map<string, boolean>([['a', true]]);`,
    },
    'a map that goes to unknown code': `export function run(use: (on: Map<string, boolean>) => void) { use(new Map([['a', true]])); }`,
    'a map that is copied': `const on = new Map([['a', true]]); new Map(on).set('a', false);`,
    'a map that becomes a record': `console.log(Object.fromEntries(new Map([['a', true]])));`,
    'a helper that reads other maps too': `const read = (on: Map<string, boolean>) => on.get('a');
      read(new Map([['a', true]]));
      read(new Map([['a', false]]));`,
  },
  invalid: {
    'a local map': {
      code: `const seen: Map<string, boolean> = new Map<string, boolean>(); // BUG
        seen.set('a', true).set('b', true);
        seen.delete('b');
        if (seen.get('a')) console.log(seen.get('b') ?? false, seen.get('a') === true, seen.get('b') === undefined, seen.size);`,
      message: 'Every value in `seen` is `true`',
      fixed: 'false true true 1',
      contains: ['seen: Set<string> = new Set<string>()', "seen.add('a').add('b')", "!seen.has('b')"],
    },
    'first entries': {
      code: `const on = new Map([['a', true], ['b', true]]); // BUG\nconsole.log([...on.keys()].join());`,
      fixed: 'a,b',
      contains: "new Set(['a', 'b'])",
    },
    'entries that are mapped': {
      code: `const on = new Map(['a'].map((key) => [key, true])); // BUG
        const ids = new Map([{ id: 1 }].map((user) => [user.id, true] as const)); // BUG
        console.log(on.has('a'), ids.has(1));`,
      fixed: 'true true',
      contains: ["new Set(['a'])", '(user) => user.id)'],
    },
    'a private weak map': {
      code: `class Marks {
          #done = new WeakMap<object, true>(); // BUG
          mark(item: object) { const was = !!this.#done.get(item); this.#done.set(item, true); return was; }
        }
        const [marks, item] = [new Marks(), {}];
        console.log(marks.mark(item), marks.mark(item));`,
      message: 'Use a WeakSet',
      fixed: 'false true',
    },
    'an exported map, with a suggestion': {
      code: `export const on = new Map([['a', true]]); // BUG\nconsole.log(on.has('a'));`,
      suggested: ['true'],
    },
    'a value that is shown, without a fix': `const on = new Map([['a', true]]); // BUG\nconsole.log(on.get('b'));`,
    'entries that are iterated, without a fix': `const on = new Map([['a', true]]); // BUG\nfor (const [key] of on) console.log(key);`,
    'a map that a helper takes, without a fix': `const on = new Map<string, boolean>(); // BUG
      const mark = (flags: Map<string, boolean>) => { flags.set('a', true); };
      mark(on);`,
  },
});
