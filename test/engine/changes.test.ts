import fs from 'node:fs';
import { expect, test } from 'vitest';
import { bug, clean, cleanStore, lookup, store, UserProject } from '../support/user-project.js';
import { engineIn, linesOf, lookupFrom, manifest } from './places.js';

test('an overlay stands in for the saved text until it is cleared', () => {
  const engine = engineIn(new UserProject({ 'a.js': clean }));
  engine.setOverlay('a.js', bug);
  expect(linesOf(engine, 'a.js')).toEqual([3]);
  engine.clearOverlay('a.js');
  expect(linesOf(engine, 'a.js')).toEqual([]);
});

test('overlays can add a file in a folder that does not exist, and hide one that does', () => {
  const engine = engineIn(
    new UserProject({ 'tsconfig.json': '{}', 'main.ts': lookupFrom('./new/store'), 'new.txt': '' }),
  );
  expect(linesOf(engine, 'main.ts')).toEqual([]);
  engine.setOverlay('new/store.ts', Buffer.from(`\ufeff${store}`, 'utf16le'));
  expect(linesOf(engine, 'main.ts')).toEqual([2]);
  engine.setOverlay('new/store.ts', null);
  expect(linesOf(engine, 'main.ts')).toEqual([]);
  engine.setOverlay('main.ts', null);
  expect(linesOf(engine, 'main.ts')).toEqual(['This file was not linted: it does not exist.']);
});

test('the engine follows the changes on disk that it is told of', () => {
  const project = new UserProject({ 'package.json': '{}', 'main.js': lookup });
  const engine = engineIn(project);
  const after = (name: string, content: string | null) => {
    if (content === null) fs.rmSync(project.path(name));
    else project.write(name, content);
    engine.changedOnDisk(name);
    return linesOf(engine, 'main.js');
  };
  expect(linesOf(engine, 'main.js')).toEqual([]);
  expect(after('store.js', store)).toEqual([2]);
  expect(after('store.js', cleanStore)).toEqual([]);
  expect(after('store.js', store)).toEqual([2]);
  expect(after('package.json', '{ "hashset": { "rules": { "no-native-object-keys": "off" } } }')).toEqual([]);
  expect(after('package.json', '{}')).toEqual([2]);
  expect(after('store.js', null)).toEqual([]);
});

test('a released project is built again on demand', () => {
  const engine = engineIn(new UserProject({ 'store.js': store, 'main.js': lookup }));
  const before = engine.lintFile('main.js');
  engine.release('main.js');
  expect(engine.lintFile('main.js')).toEqual(before);
});

test('fixing in memory changes neither the disk nor the engine', () => {
  const project = new UserProject({ 'package.json': manifest, 'a.js': clean });
  const engine = engineIn(project);
  engine.setOverlay('a.js', bug);
  expect(engine.fixFiles(['a.js'])).toMatchObject([
    { messages: [], output: expect.stringContaining('HashSet') as string },
  ]);
  expect([project.read('a.js'), engine.textOf('a.js'), linesOf(engine, 'a.js')]).toEqual([clean, bug, [3]]);
});

test('hover answers on the name of a collection, and nowhere else', () => {
  const engine = engineIn(new UserProject({ 'a.js': bug }));
  const hover = engine.hover('a.js', bug.indexOf('seen') + 1);
  expect(hover).toMatchObject({ line: 1, column: 7, endColumn: 11, comparisons: [{ decidedAt: { line: 1 } }] });
  expect(engine.hover('a.js', bug.indexOf('console'))).toBeUndefined();
  expect(engine.hover('a.js', bug.length)).toBeUndefined();
});
