import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../src/project/workspace.js';
import { namesIn } from '../engine/places.js';
import { UserProject } from '../support/user-project.js';

function contextOf(files: Record<string, string>, file: string, lintRoot = '.'): string[] {
  const project = new UserProject(files);
  const { layout } = new Workspace(project.path(lintRoot));
  return namesIn(project, layout.membersOf(layout.projectOf(project.path(file))));
}

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

test('files that the config leaves out share a project with those that it includes', () => {
  const files = { 'tsconfig.json': '{ "include": ["src"] }', ...empty('src/a.ts', 'src/b.js', 'test/c.ts', 'd.cjs') };
  const all = ['d.cjs', 'src/a.ts', 'src/b.js', 'test/c.ts'];
  for (const file of all) expect(contextOf(files, file)).toEqual(all);
});

test('a config that only refers to others hands each file to the one around it', () => {
  const files = {
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.node.json" }] }',
    'tsconfig.app.json': '{ "include": ["src"] }',
    'tsconfig.node.json': '{ "include": ["vite.config.ts"] }',
    ...empty('src/a.ts', 'src/b.js', 'src/C.vue', 'vite.config.ts'),
  };
  expect(contextOf(files, 'src/b.js')).toEqual(['src/C.vue', 'src/a.ts', 'src/b.js']);
  expect(contextOf(files, 'vite.config.ts')).toEqual(['vite.config.ts']);
});

test('each package of a monorepo is a project, unless a config above takes it in', () => {
  const files = {
    'package.json': '{}',
    'a/package.json': '{}',
    'b/package.json': '{}',
    ...empty('a/x.ts', 'b/y.ts', 'z.ts'),
  };
  expect(contextOf(files, 'a/x.ts')).toEqual(['a/x.ts']);
  expect(contextOf(files, 'z.ts')).toEqual(['z.ts']);
  expect(contextOf({ ...files, 'tsconfig.json': '{}' }, 'a/x.ts')).toEqual(['a/x.ts', 'b/y.ts', 'z.ts']);
});

test('the project is the same from a folder inside it', () => {
  expect(contextOf({ 'package.json': '{}', ...empty('a/x.js', 'b/y.js') }, 'a/x.js', 'a')).toEqual([
    'a/x.js',
    'b/y.js',
  ]);
});

test('build output and ignored files are no context for the sources', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "allowJs": true } }',
    '.gitignore': 'cache/\n',
    ...empty('src/a.ts', 'src/build/b.js', 'dist/a.js', 'dist/a.d.ts', 'cache/c.js', 'lib.min.js'),
  };
  expect(contextOf(files, 'src/a.ts')).toEqual(['src/a.ts', 'src/build/b.js']);
  expect(contextOf(files, 'dist/a.js')).toEqual(['dist/a.d.ts', 'dist/a.js']);
});

test('with no package and no config, the lint root is the project', () => {
  const files = empty('app/a/x.js', 'app/b/y.js', 'other/z.js');
  expect(contextOf(files, 'app/a/x.js', 'app')).toEqual(['app/a/x.js', 'app/b/y.js']);
});

test('a huge folder that nothing marks as a project is not read as one', () => {
  const files = empty(
    'small/a.js',
    'small/b.js',
    'stray.js',
    ...Array.from({ length: 2001 }, (_, n) => `heap/${String(n)}.js`),
  );
  expect(contextOf(files, 'small/a.js')).toEqual(['small/a.js', 'small/b.js']);
  expect(contextOf(files, 'stray.js')).toEqual(['stray.js']);
});

test('a file that lies directly in the temporary folder has no neighbours', () => {
  const neighbour = new UserProject(empty('a.js'));
  const file = `${neighbour.root}.js`;
  const workspace = new Workspace(os.tmpdir());
  workspace.files.setOverlay(file, '');
  const members = workspace.layout.membersOf(workspace.layout.projectOf(file));
  const isMarked = ['package.json', 'tsconfig.json', '.git'].some((name) =>
    fs.existsSync(path.join(os.tmpdir(), name)),
  );
  expect([...members]).toEqual(isMarked ? expect.arrayContaining([file]) : [file]);
});
