import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { bug, checkout, cli, ruleId, UserProject } from '../support/user-project.js';
import { modifiedTimes } from './modified-times.js';

/** A manifest that leaves `init` nothing to install. */
const withLibrary = '{ "dependencies": { "hashset-core": "file:../core" } }';
const eslint = path.join(checkout, 'node_modules/.bin/eslint');

function repository(files: Readonly<Record<string, string>> = {}): UserProject {
  const project = UserProject.linked({ 'package.json': withLibrary, ...files });
  project.git('init');
  return project;
}

describe('init', { timeout: 120_000 }, () => {
  test('writes a config with which ESLint lints JSX and TypeScript', () => {
    const project = repository({ 'a.jsx': `${bug}export default <p />;\n`, 'b.ts': `${bug}export type T = 1;\n` });
    for (const name of ['eslint', 'typescript-eslint']) project.borrow(name);
    project.lint('init');
    const { stdout } = project.run(eslint, ['a.jsx', 'b.ts']);
    expect(stdout.split(ruleId), stdout).toHaveLength(3);
  });

  test.each([
    ['eslint.config.js', 'export default [];\n', "import hashset from 'eslint-plugin-hashset';"],
    ['eslint.config.cjs', 'module.exports = [];\n', "const hashset = require('eslint-plugin-hashset');"],
    ['.eslintrc.json', '{}\n', '"plugin:hashset/recommended-legacy"'],
    ['.git/hooks/pre-commit', '#!/bin/sh\nmake\n', 'node_modules/.bin/hashset-lint --staged || exit'],
    ['.pre-commit-config.yaml', 'repos: []\n', 'entry: node_modules/.bin/hashset-lint'],
  ])('prints the lines to add to %s, and leaves it alone', (name, content, line) => {
    const project = repository({ [name]: content });
    project.borrow('eslint');
    expect(project.lint('init', '--hook').stdout).toContain(line);
    expect(project.read(name)).toBe(content);
    expect(fs.existsSync(project.path('eslint.config.mjs'))).toBe(!name.includes('eslint'));
  });

  test('writes no ESLint config where there is no ESLint', () => {
    expect(repository().lint('init', '--no-hook').stdout).toBe(
      '· hashset-core is a dependency already.\nNothing was changed.\n',
    );
  });

  test.each([
    [{ private: true, main: 'server.js' }, false],
    [{ main: 'index.js' }, false],
    [{ main: 'dist/index.js' }, true],
    [{ bin: 'cli.js' }, true],
    [{ private: true, files: ['lib'] }, true],
  ])('given %j, vendors the library: %s', (fields, isVendored) => {
    const project = repository({ 'package.json': JSON.stringify({ name: 'a', version: '1.0.0', ...fields }) });
    const { stdout } = project.lint('init', '--dry-run');
    expect([stdout.includes('.vendored.'), stdout.includes('add hashset-core')]).toEqual([isVendored, !isVendored]);
  });

  test('keeps the layout of package.json, and the encoding of a file whose import it repairs', () => {
    const source = "\ufeff// é\r\nexport { HashSet } from 'eslint-plugin-hashset/core';\r\n";
    const project = new UserProject({ 'package.json': '\ufeff{\r\n\t"private": true\r\n}\r\n', 'a.mjs': source });
    project.must(cli, ['init']);
    expect(project.read('package.json')).toMatch(
      /^\ufeff\{\r\n\t"private": true,\r\n\t"dependencies": \{\r\n\t\t"hashset-core/,
    );
    expect(project.read('a.mjs')).toBe(source.replace('eslint-plugin-hashset/core', 'hashset-core'));
  });

  test("does not take another package's hook for its own", () => {
    const project = repository({ 'a/package.json': withLibrary, 'b/package.json': withLibrary });
    const init = (cwd: string): string => project.run(cli, ['init', '--hook'], { cwd }).stdout;
    init('a');
    expect(init('a')).toContain('pre-commit runs hashset-lint already');
    expect(init('b')).toContain('(cd ./b && ../node_modules/.bin/hashset-lint --staged) || exit');
  });

  test('only offers the hook when there is no terminal to ask on', () => {
    const project = repository();
    expect(project.lint('init').stdout).toContain('--hook');
    expect(project.lint('init', '--no-hook').stdout).not.toContain('hook');
    expect(fs.existsSync(project.path('.git/hooks/pre-commit'))).toBe(false);
  });

  test('gives the hook to husky, and never to a folder that other repositories share', () => {
    const project = repository({ 'main.js': bug });
    const shared = new UserProject();
    project.git('config', 'core.hooksPath', shared.root);
    expect(project.lint('init', '--hook').stdout).toContain('add this line');
    expect(fs.readdirSync(shared.root)).toEqual([]);

    project.must(path.join(checkout, 'node_modules/.bin/husky'), []);
    expect(project.lint('init', '--hook').stdout).toContain('Wrote .husky/pre-commit');
    project.git('add', '.');
    expect(project.run('git', ['commit', '-m', 'bug']).stderr).toContain(ruleId);
  });

  test.each([
    ['pnpm-lock.yaml', '', 'pnpm install'],
    ['yarn.lock', '', 'yarn install'],
    ['package.json', '{ "packageManager": "bun@1.2.0" }', 'bun install'],
  ])('picks the package manager from %s', (name, content, command) => {
    expect(UserProject.linked({ [name]: content }).lint('init', '--dry-run').stdout).toContain(command);
  });

  test('names the cause when the install fails, and finishes on the next run', () => {
    const project = new UserProject({ 'package.json': '{ "dependencies": { "gone": "file:gone.tgz" } }' });
    const failed = project.run(cli, ['init']);
    expect(failed.status).toBe(2);
    expect(failed.stderr).toMatch(/gone\.tgz[^]*run init again/);

    project.write('package.json', '{}');
    expect(project.run(cli, ['init']).stdout).toContain('Added hashset-core');
    expect(project.must('node', ['-p', 'typeof require("hashset-core").HashSet'])).toBe('function\n');
  });

  test.each([
    [{}, 'There is no package.json'],
    [{ 'package.json': '{ oops' }, 'Cannot read'],
    [{ 'package.json': '[]' }, 'does not hold a JSON object'],
    [{ 'package.json': '{}', 'pnpm-workspace.yaml': 'packages: [' }, 'pnpm-workspace.yaml'],
  ])('refuses %j, and writes nothing', (files, cause) => {
    const project = new UserProject(files);
    project.git('init');
    const before = modifiedTimes(project);
    const { status, stderr } = project.run(cli, ['init', '--hook']);
    expect(status).toBe(2);
    expect(stderr).toContain(cause);
    expect(modifiedTimes(project)).toEqual(before);
  });
});
