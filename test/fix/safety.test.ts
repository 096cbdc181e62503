import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { Analysis } from '../../src/analysis/collections/analysis.js';
import { codebaseOf } from '../../src/analysis/syntax/codebase.js';
import { assuming } from '../../src/fix/proposal.js';
import { judge, type Verdict } from '../../src/fix/safety/index.js';
import { type Files, useProjects } from './projects.js';

const fix = useProjects();

const DEDUPE = 'export const unique = (all: string[]) => all.filter((each, i) => all.indexOf(each) === i);\n';
const LOOKUP = 'const seen = new Set();\nseen.add({ x: 1 });\nconsole.log(seen.has({ x: 1 }));\n';

function compiled(compilerOptions: object, more: Files = {}): Files {
  return { 'a.ts': DEDUPE, 'tsconfig.json': { compilerOptions: { types: [], ...compilerOptions } }, ...more };
}

/** A class that misuses a set, with code before it, among its members and after it. */
function board({ before = '', head = 'class Board', field = 'marked', members = '', after = '' }): Files {
  const name = field.split(' ').at(-1) ?? '';
  const code = `${before}
export ${head} {
  ${field} = new Set<{ x: number }>();
  ${members}
  mark(x: number) { this.${name}.add({ x }); }
  has(x: number) { return this.${name}.has({ x }); }
}
${after}`;
  return { 'a.ts': code };
}

/** Each row has the project, the reason in the report, and whether the edit is still suggested. */
function testWithheld(rows: Readonly<Record<string, readonly [Files, string, 'suggested' | 'refused']>>): void {
  test.for(Object.entries(rows))('withholds the fix for %s', ([, [files, reason, verdict]]) => {
    const { output, message, suggestions } = fix(files);
    expect(message).toContain(reason);
    expect(message).toContain(verdict === 'suggested' ? 'Not fixed automatically, as' : 'No fix is offered, as');
    expect({ output, isSuggested: suggestions !== 0 }).toEqual({ isSuggested: verdict === 'suggested' });
  });
}

function testFixed(rows: Readonly<Record<string, readonly [Files, string]>>): void {
  test.for(Object.entries(rows))('fixes %s', ([, [files, text]]) => {
    const { output, message } = fix(files);
    expect(output, message).toContain(text);
    expect(message).not.toMatch(/Not fixed|No fix/);
  });
}

describe('the compiler', () => {
  const es5 = { target: 'ES5', lib: ['ES2020'] };
  const typescript = (version: string): Files => ({ 'package.json': { devDependencies: { typescript: version } } });
  testFixed({
    'a modern target, with a spread': [compiled({ target: 'ES2015' }), '[...new Set(all)]'],
    'ES5 with a newer library, with no spread': [compiled(es5), 'Array.from(new Set(all))'],
    'ES5 that iterates': [compiled({ ...es5, downlevelIteration: true }), '[...new Set(all)]'],
    'a base config that is missing': [
      { 'a.ts': DEDUPE, 'tsconfig.json': { extends: '@tsconfig/absent' }, ...typescript('^5.0.0') },
      'Array.from(new Set(all))',
    ],
    'a project with Babel': [{ 'a.ts': DEDUPE, '.babelrc': {} }, 'Array.from(new Set(all))'],
    'a toolchain that is loose by itself': [
      { 'a.ts': DEDUPE, 'package.json': { devDependencies: { gatsby: '*' } } },
      'Array.from(new Set(all))',
    ],
    'ES5 that another tool ships': [
      { ...compiled({ ...es5, noEmit: true }), 'a.ts': `${LOOKUP}export {};` },
      'new HashSet',
    ],
  });
  testWithheld({
    'a library with no Set': [compiled({ target: 'ES5' }), 'raise `target` or `lib` to ES2015', 'refused'],
    'the default target of TypeScript 5': [
      compiled({}, { 'node_modules/typescript/package.json': { version: '5.4.0' } }),
      'to ES2015',
      'refused',
    ],
    'hashset-core in a build for ES5': [{ ...compiled(es5), 'a.ts': `${LOOKUP}export {};` }, 'to ES5', 'suggested'],
    'a new method where no config says': [
      { 'a.js': 'export const at = [[1], [2]].lastIndexOf([1]);' },
      'needs ES2023',
      'suggested',
    ],
    'a method that is too new': [
      { 'a.ts': 'const all = [[1], [2]];\nexport const at = all.lastIndexOf([1]);' },
      'no `findLastIndex`',
      'refused',
    ],
  });
});

describe('the import', () => {
  const page = (attributes: string): Files => ({
    'js/a.js': LOOKUP,
    'index.html': `<script ${attributes} src="./js/a.js?v=2"></script>`,
  });
  testFixed({
    'a script that a page loads as a module': [
      { ...page('type="module"'), 'package.json': { devDependencies: { vite: '*' } } },
      'import { HashSet }',
    ],
  });
  testWithheld({
    'a script that a page loads': [page('defer'), 'a classic script cannot import', 'refused'],
    'a module with no bundler': [page('type="module"'), 'import map', 'suggested'],
    'a classic worker': [{ 'a.js': `importScripts('b.js');\n${LOOKUP}` }, 'a classic script cannot', 'refused'],
    'a function whose text is taken': [
      { 'a.js': `function work() {\n${LOOKUP}}\nexport const source = work.toString();` },
      '`work.toString` runs this code',
      'refused',
    ],
    'a script that uses the page': [
      { 'a.js': `${LOOKUP}document.title = 'a';` },
      'make the file a module',
      'suggested',
    ],
    'a function that runs in a browser': [
      { 'a.js': `export const run = (page) => page.evaluate(() => {\n${LOOKUP}});` },
      '`page.evaluate` runs this code',
      'refused',
    ],
    'a library that production lacks': [
      { 'a.js': LOOKUP, 'package.json': { dependencies: {} } },
      'run `hashset-lint init`',
      'suggested',
    ],
  });
});

describe('the holders of a collection', () => {
  const unseen = "import { keep, Base, watched } from 'unseen';";
  const mobx = "import { makeAutoObservable } from 'mobx';";
  testFixed({
    'an owner that stays in sight': [board({ after: 'const boards = [new Board()];\nboards[0]?.mark(1);' }), 'HashSet'],
    'an owner that binds a method': [
      board({ members: 'constructor() { this.mark = this.mark.bind(this); }' }),
      'HashSet',
    ],
    'a field that nothing outside can read': [
      board({ before: unseen, field: '#marked', after: 'keep(new Board());' }),
      'HashSet',
    ],
    'a decorator that only registers': [
      board({ before: "import { Injectable } from '@nestjs/common';", head: '@Injectable() class Board' }),
      'HashSet',
    ],
    'an event emitter': [
      board({ before: "import { EventEmitter } from 'node:events';", head: 'class Board extends EventEmitter' }),
      'HashSet',
    ],
  });
  testWithheld({
    'MobX in a subclass': [
      board({
        before: mobx,
        after: 'export class Live extends Board { constructor() { super(); makeAutoObservable(this); } }',
      }),
      'Key it by a string',
      'refused',
    ],
    immer: [
      board({ before: "import { produce } from 'immer';", after: 'produce({ board: new Board() }, () => {});' }),
      'immer takes the collection over',
      'refused',
    ],
    'Vue, around the owner of the owner': [
      board({
        before: "import { reactive } from 'vue';",
        after: 'class Game { constructor(readonly board: Board) {} }\nreactive(new Game(new Board()));',
      }),
      'Vue takes the collection over',
      'refused',
    ],
    'a clone of a list of owners': [
      board({ after: 'const boards: Board[] = [];\nboards.push(new Board());\nstructuredClone(boards);' }),
      'would compare by reference again',
      'refused',
    ],
    '`this` in unseen hands': [
      board({ before: unseen, members: 'save() { keep(this); }' }),
      'unseen code',
      'suggested',
    ],
    'a strict comparison': [
      board({ before: "import { isDeepStrictEqual } from 'node:util';", after: 'isDeepStrictEqual(new Board(), {});' }),
      'may tell a subclass',
      'suggested',
    ],
    'a class in unseen hands': [board({ before: unseen, after: 'keep(Board);' }), 'unseen code', 'suggested'],
    'an unseen base class': [board({ before: unseen, head: 'class Board extends Base' }), 'unseen code', 'suggested'],
    'a decorated field': [board({ before: unseen, field: '@watched marked' }), '`watched` is given', 'suggested'],
    'a decorated class': [board({ before: unseen, head: '@watched class Board' }), '`watched` is given', 'suggested'],
    'state that a callback returns': [
      { 'a.js': `${unseen}\nkeep(() => {\n${LOOKUP}return { seen };\n});` },
      'unseen code',
      'suggested',
    ],
    "a component's data": [
      { 'a.js': `export default { data() {\n${LOOKUP}return { seen };\n} };` },
      'unseen code',
      'suggested',
    ],
  });
});

describe('the keys', () => {
  const stored = (make: string, change: string): Files => ({
    'a.js': `import { shuffle } from 'unseen';
const whole = Buffer.from([1, 2, 3, 4]);
const key = ${make};
const seen = new Set([key]);
${change};
console.log(seen.has(${make.includes('[2') ? '[9]' : 'Buffer.from([9])'}));`,
  });
  const changes = (make: string, change: string) => [stored(make, change), 'can change after', 'suggested'] as const;
  testWithheld({
    'a sort': changes('[2, 1]', 'key.sort()'),
    copyWithin: changes('[2, 1]', 'key.copyWithin(0, 1)'),
    'an accumulator': changes('[2, 1]', '[1].reduce((sum, n) => { sum[0] += n; return sum; }, key)'),
    'a write of bytes': changes('Buffer.from([1, 1, 1, 1])', 'key.writeUInt32BE(7)'),
    'a write to the buffer that a key is cut from': changes('whole.subarray(0, 2)', 'whole.fill(0)'),
    'a write through a view': changes('Buffer.from([1])', 'new DataView(key.buffer).setInt8(0, 1)'),
    'unseen code': [stored('[2, 1]', 'shuffle(key)'), 'which may change it', 'suggested'],
    'a long list that the keys share': [
      {
        'a.js': `const rows = Array.from({ length: 1000 }, (_, n) => n);
const memo = new Map([[{ rows, from: 0 }, 0]]);
export const sum = (from) => memo.get({ rows, from });`,
      },
      'would hash the whole',
      'suggested',
    ],
    'shared parts that `===` tells apart': [
      {
        'a.js': `const [ann, bob] = [{ name: 'Ann' }, { name: 'Bob' }];
const pairs = new Set([{ from: ann, to: bob }]);
const isPair = (from, to) => from !== to && pairs.has({ from, to });
isPair(ann, bob);`,
      },
      'may be two things',
      'suggested',
    ],
    'an untyped part that is an object': [
      {
        'a.js': `const memo = new Map();
export function size(node, depth) {
  if (!memo.has([node, depth])) memo.set([node, depth], node.children.length);
}`,
      },
      'can be traced',
      'suggested',
    ],
    'a change inside a shared instance': [
      {
        'a.js': `class Query { tags = []; }
const queries = [new Query()];
const cache = new Map([[{ query: queries[0], page: 1 }, 'rows']]);
queries[0].tags.push('new');
export const rows = cache.get({ query: queries[0], page: 1 });`,
      },
      'can change after',
      'suggested',
    ],
  });
  testFixed({
    'an `equals` that first tests the class': [
      {
        'a.js': `class Id {
  constructor(hex) { this.hex = hex; }
  equals(other) { if (!(other instanceof Id)) return false; return this.hex === other.hex; }
}
export const isKnown = new Set([new Id('a')]).has(new Id('a'));`,
      },
      'Hash.struct({ hex: Hash.identity })',
    ],
  });
});

describe('an array', () => {
  const holey = (change: string, list = 'all'): Files => ({
    'a.ts': `export function unique(all: string[], n: number) {
  ${change};
  return ${list}.filter((each, i, list) => list.indexOf(each) === i);
}`,
  });
  testWithheld({
    'a write to an index': [holey("all[n] = 'a'"), 'may have holes', 'suggested'],
    'two reasons at once': [
      { 'a.ts': 'export const f = (all: Uint8Array) => all.filter((n, i) => all.indexOf(n) === i);' },
      '`NaN`, and this may not be an array',
      'suggested',
    ],
    'a delete': [holey('delete all[n]'), 'may have holes', 'suggested'],
    'a longer length, through a copy': [holey('all.length = n', 'all.slice()'), 'may have holes', 'suggested'],
    'a narrowed variable in the key': [
      {
        'a.ts': `const all = [{ x: 1 }];
export function has(x: number | undefined) {
  x ??= 0;
  const isThere = all.length > 0 && all.includes({ x: x + 1 });
  x = undefined;
  return isThere;
}`,
      },
      'put the key in a constant first',
      'refused',
    ],
  });
  testFixed({
    'a write that appends': [holey("all[all.length] = 'a'"), '[...new Set(all)]'],
    'a key that is made by a call, which is then made once': [
      { 'a.js': 'const days = [new Date(0)];\nexport const has = (time) => days.includes(new Date(time));' },
      '  const wanted = new Date(time);\n  return days.some((each) => Hash.structural.equals(each, wanted));',
    ],
    'a key whose parts only the compiler knows': [
      {
        'a.ts':
          "const all = [{ w: 1 }];\nconst [w] = String(all).split('x').map(Number);\nexport const at = all.indexOf({ w });",
      },
      'findIndex',
    ],
  });
});

describe('a template that the syntax tree lacks', () => {
  const script = `<script setup>\n${LOOKUP}</script>`;

  /** The verdict on a HashSet for a component's script, as a parser that drops the markup would give it. */
  function verdictWith(markup: string): Verdict {
    const source = ts.createSourceFile('/A.vue.js', `${LOOKUP}export {};`, ts.ScriptTarget.Latest, true);
    const options = { allowJs: true, noLib: true, types: [] };
    const host = { ...ts.createCompilerHost(options), getSourceFile: () => source };
    const program = ts.createProgram([source.fileName], options, host);
    const analysis = new Analysis(codebaseOf(program, (name) => (name === '/A.vue' ? script + markup : undefined)));
    const collections = analysis.collectionsIn(source);
    expect(collections).toHaveLength(1);
    return judge({ analysis, settings: {} }, assuming({ kind: 'subclass', collections }));
  }

  test('withholds a fix to a variable that it names', () => {
    expect(verdictWith('<template><Grid :cells="seen" /></template>')).toMatchObject({
      kind: 'suggested',
      obstacle: { why: 'a template may use `seen`' },
    });
  });

  test('allows a fix to any other', () => {
    expect(verdictWith('<template><Grid /></template>').kind).toBe('automatic');
  });
});

describe('a needle that a scan reads only for each element', () => {
  const scan = (before: string, parameter = 'user', name = 'a.js'): Files => ({
    [name]: `const banned = new Set(['a']);
export function isBanned(${parameter}) {
  ${before}
  return [...banned].some((name) => name === user${parameter.includes('?') ? '!' : ''}.name);
}`,
  });
  testWithheld({
    'an untyped object': [scan(''), 'may be absent', 'suggested'],
    'an object that is only asserted': [scan('', 'user?: { name: string }', 'a.ts'), 'may be absent', 'suggested'],
  });
  testFixed({
    'an object that has been tested': [scan('if (!user) return false;'), 'banned.has(user.name)'],
    'an object that has been read': [scan('if (user.isAdmin) return false;'), 'banned.has(user.name)'],
    'an object that its type promises': [scan('', 'user: { name: string }', 'a.ts'), 'banned.has(user.name)'],
  });
});
