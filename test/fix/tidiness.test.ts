import { describe, expect, test } from 'vitest';
import { useProjects } from './projects.js';

const fix = useProjects();

const IS_FIRST = '(each: string, i: number, all: string[]) => all.indexOf(each) === i';
const SAME = 'const same = (a: string, b: string) => a === b;';
const BY_SAME = 'all.filter((a, i) => all.findIndex((b) => same(a, b)) === i)';
const unique = (name: string, body = BY_SAME): string => `export const ${name} = (all: string[]) => ${body};\n`;
const fixed = (name: string): string => unique(name, '[...new Set(all)]');

describe('a helper that a fix bypasses', () => {
  test('goes with its comment, and leaves the blank lines as they were', () => {
    const code = `export const a = 1;\n\n/** Compares. */\n${SAME}\n${unique('b')}`;
    expect(fix({ 'a.ts': code }).output).toBe(`export const a = 1;\n\n${fixed('b')}`);
  });

  test('goes with the last of several fixes', () => {
    const code = `${SAME}\n\n${unique('a')}${unique('b')}${unique('c')}`;
    expect(fix({ 'a.ts': code }).output).toBe(fixed('a') + fixed('b') + fixed('c'));
  });

  test('takes with it a type that only it names', () => {
    const code = `type Word = string;\nfunction same(a: Word, b: Word) {\n  return a === b;\n}\n\n${unique('a')}`;
    expect(fix({ 'a.ts': code }).output).toBe(fixed('a'));
  });

  test.for([
    ['is exported', `export ${SAME}\n`],
    ['has another use', `${SAME}\nexport { same };\n`],
    ['is named in a type', `${SAME}\nexport type Same = typeof same;\n`],
  ])('stays if it %s', ([, helper = '']) => {
    expect(fix({ 'a.ts': helper + unique('a') }).output).toBe(helper + fixed('a'));
  });

  test.for([
    ["import { same } from './b.js';\n\n", ''],
    ["import { same, one } from './b.js';\none();\n", "import { one } from './b.js';\none();\n"],
    ["import { one, same } from './b.js';\none();\n", "import { one } from './b.js';\none();\n"],
  ])('is no longer imported by %j', ([before = '', after = '']) => {
    const files = { 'a.ts': before + unique('a'), 'b.ts': `export ${SAME}\nexport function one() {}` };
    expect(fix(files).output).toBe(after + fixed('a'));
  });

  test('keeps the fix from being automatic if its module acts when it loads', () => {
    const code = `import { same } from './b.js';\nconst all = ['a'];\nexport default ${BY_SAME};`;
    const { output, message } = fix({ 'a.js': code, 'b.js': 'export const same = (a, b) => a === b;\nsetUp();' });
    expect(message).toContain('`same` would be left unused');
    expect(output).toBeUndefined();
  });

  test('takes with it the import of a type, but not one that JSX needs', () => {
    const body = 'all.filter((a: Word, i: React.Key) => all.indexOf(a) === i)';
    const [react, page] = ["import React from 'react';\n", 'export const page = <p />;\n'];
    const code = `${react}import type { Word } from './b.js';\n${page}${unique('a', body)}`;
    expect(fix({ 'a.tsx': code, 'b.ts': 'export type Word = string;' }).output).toBe(react + page + fixed('a'));
  });

  test('goes if it is a private method', () => {
    const method = '  private same(a: string, b: string) {\n    return a === b;\n  }\n\n';
    const body = (code: string): string => `  unique(all: string[]) {\n    return ${code};\n  }\n}\n`;
    const code = `export class A {\n${method}${body(BY_SAME.replace('same', 'this.same'))}`;
    expect(fix({ 'a.ts': code }).output).toBe(`export class A {\n${body('[...new Set(all)]')}`);
  });
});

describe('a set beside an array', () => {
  const collecting = (name: string, more = ''): string => `export function f(rows: { city: string }[]) {
  const ${name}: { city: string }[] = [];
  for (const row of rows) {
    if (row.city && !${name}.some((each) => each.city === row.city)) ${name}.push(row);${more}
  }
  return ${name};
}`;

  test('is named for its keys', () => {
    expect(fix({ 'a.ts': collecting('seen') }).output).toContain('const seenCities = new Set<string>();');
  });

  test('is not added while the loop searches the array in another place', () => {
    const { output, message } = fix({ 'a.ts': collecting('kept', '\n    if (kept.includes(rows[0]!)) f([]);') });
    expect(message).toContain('This searches');
    expect(output).toBeUndefined();
  });
});

describe('the variables of two fixes in one function', () => {
  const declared = (code: string): string[] | undefined =>
    fix({ 'a.js': code }).output?.match(/(?<=const )(?:seen|wanted|\w+Set)\w*/g) ?? undefined;

  test('differ for two sets', () => {
    const code = `export function f(cells) {
  const left = [];
  const right = [];
  for (const cell of cells) {
    if (!left.includes(cell.x)) left.push(cell.x);
    if (!right.includes(cell.y)) right.push(cell.y);
  }
  return [left, right];
}`;
    expect(declared(code)).toEqual(['seen', 'rightSet']);
  });

  test('differ for two keys, and are the same in two functions', () => {
    const search = (name: string): string => `  const ${name} = days.includes(new Date(time));\n`;
    const body = `(time) {\n${search('a')}${search('b')}  return a && b;\n}\n`;
    const code = `const days = [new Date(0)];\nexport function f${body}export function g${body}`;
    expect(declared(code)).toEqual(['wanted', 'wanted2', 'wanted', 'wanted2']);
  });
});

describe('new code', () => {
  const chain = `export const f = (all: string[]) => {
  const words = all
    .map((word) => word.trim())
    .filter((word) => word.length > 0 && word.length < 20)
    .filter(${IS_FIRST});
  return [
    words,
  ];
};
`;

  test('is broken into lines at the width that Prettier is set to', () => {
    expect(fix({ 'a.ts': chain, '.prettierrc': { printWidth: 70 } }).output).toContain(`  const words = [
    ...new Set(
      all
        .map((word) => word.trim())
        .filter((word) => word.length > 0 && word.length < 20)
    ),
  ];`);
  });

  test('is on one line where it fits', () => {
    expect(fix({ 'a.ts': chain }).output).toContain('= [...new Set(all.map((word) => word.trim()).filter(');
  });

  test('has the braces, the arrows and the quotes of its file', () => {
    const code = `import {a} from "a"\nconst all = [{x: 1}]\nexport default x => a(all.includes({x: 2}))\n`;
    const { output } = fix({ 'a.js': code });
    expect(output).toMatch(/^import \{Hash\} from "[^"]+"$/m);
    expect(output).toContain('all.some(each => Hash.structural.equals(each, {x: 2}))');
  });
});
