import fs from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { Workspace } from '../../src/project/workspace.js';
import { UserProject } from '../support/user-project.js';

function open(files: Record<string, string>) {
  const project = new UserProject({ 'package.json': '{}', ...files });
  const workspace = new Workspace(project.root);
  const program = (name: string) => workspace.compilationOf(workspace.layout.projectOf(project.path(name))).program();
  /** The type of the expression that a file ends with. */
  const lastType = (name: string) => {
    const last = program(name).getSourceFile(project.path(name))?.statements.at(-1);
    const checker = program(name).getTypeChecker();
    return last && ts.isExpressionStatement(last) && checker.typeToString(checker.getTypeAtLocation(last.expression));
  };
  return { project, files: workspace.files, program, lastType };
}

test('a program lasts until one of its files changes, and its successor parses only that file', () => {
  const { project, files, program } = open({
    'a.ts': 'export {};',
    'b.ts': 'export {};',
    'other/package.json': '{}',
    'other/c.ts': '',
  });
  const first = program('a.ts');
  files.setOverlay(project.path('a.ts'), 'export {};');
  files.setOverlay(project.path('other/c.ts'), '1;');
  expect(program('b.ts')).toBe(first);

  files.setOverlay(project.path('a.ts'), 'export const a = 1;');
  const reparsed = program('a.ts')
    .getSourceFiles()
    .filter((file) => first.getSourceFile(file.fileName) !== file);
  expect(reparsed.map(({ text }) => text)).toEqual(['export const a = 1;']);
});

test('scripts that no config includes do not share their globals', () => {
  const { lastType } = open({ 'a/one.js': 'const shared = 1;\nshared;', 'b/two.js': 'const shared = "two";\nshared;' });
  expect([lastType('a/one.js'), lastType('b/two.js')]).toEqual(['1', '"two"']);
});

test('scripts that a config includes do', () => {
  const { lastType } = open({ 'tsconfig.json': '{}', 'one.ts': 'const shared = 1;', 'two.ts': 'shared;' });
  expect(lastType('two.ts')).toBe('1');
});

test('CommonJS exports resolve', () => {
  const { lastType } = open({
    'store.js': 'module.exports = { seen: new Date() };',
    'main.js': "const { seen } = require('./store');\nseen;",
  });
  expect(lastType('main.js')).toBe('Date');
});

test('the newest collection methods are known whatever the config compiles to', () => {
  const { lastType } = open({
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
    'a.ts': 'new Set([1]).union(new Set([2]));',
  });
  expect(lastType('a.ts')).toBe('Set<number>');
});

test('polling finds an edit, a new file, a deletion and an install', () => {
  const { project, files, lastType } = open({
    'main.ts': "import { a } from './a';\nimport { b } from 'b';\n[a, b] as const;",
    'node_modules/other/index.js': '',
  });
  const afterPoll = () => {
    files.poll();
    return lastType('main.ts');
  };
  expect(afterPoll()).toBe('readonly [any, any]');
  project.write('a.ts', 'export const a = 1;');
  expect(afterPoll()).toBe('readonly [1, any]');
  project.write('a.ts', 'export const a = 22;');
  expect(afterPoll()).toBe('readonly [22, any]');
  project.write('node_modules/b/index.d.ts', 'export const b: 3;');
  expect(afterPoll()).toBe('readonly [22, 3]');
  fs.rmSync(project.path('a.ts'));
  expect(afterPoll()).toBe('readonly [any, 3]');
});
