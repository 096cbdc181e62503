import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { bug, checkout, cli, ruleId, UserProject } from '../support/user-project.js';

/** A manifest that leaves `init` nothing to install. */
const withLibrary = '{ "dependencies": { "hashset-core": "file:../core" } }';
const eslint = path.join(checkout, 'node_modules/.bin/eslint');

function snapshot(project: UserProject): Record<string, number> {
  const names = fs.readdirSync(project.root, { recursive: true, encoding: 'utf8' });
  // The command caches its own compiled code beside its bundles.
  const watched = names.filter((name) => !name.includes(path.join('eslint-plugin-hashset', 'dist')));
  return Object.fromEntries(watched.map((name) => [name, fs.lstatSync(project.path(name)).mtimeMs]));
}

function repository(files: Readonly<Record<string, string>> = {}): UserProject {
  const project = UserProject.linked({ 'package.json': withLibrary, ...files });
  project.git('init');
  return project;
}

describe('init', { timeout: 120_000 }, () => {
  test('makes fixed code run in a fresh clone after `npm ci --omit=dev`, and changes nothing the second time', () => {
    const project = UserProject.installed({ 'main.js': bug, '.gitignore': 'node_modules\ndist\nhashset-*.tgz\n' });
    project.git('init');

    const untouched = snapshot(project);
    expect(project.lint('init', '--hook', '--dry-run').stdout).toContain('Would add hashset-core');
    expect(snapshot(project)).toEqual(untouched);

    const first = project.run(project.path('node_modules/.bin/hashset-lint'), ['init', '--hook'], {
      env: { NODE_ENV: 'production' },
    });
    expect(first.status, first.stderr).toBe(0);
    expect(first.stdout).toContain('Added hashset-core to "dependencies"');

    const setUp = snapshot(project);
    expect(project.lint('init', '--hook').stdout).toContain('Nothing was changed.');
    expect(snapshot(project)).toEqual(setUp);

    expect(project.lint('--fix')).toMatchObject({ status: 0, stderr: '' });
    expect(project.read('main.js')).toContain("from 'hashset-core'");
    project.git('add', '.');
    project.git('commit', '-m', 'set up');

    const server = new UserProject();
    server.git('clone', project.root, '.');
    server.must('npm', ['ci', '--omit=dev', '--no-audit', '--cache', new UserProject().root]);
    expect(fs.existsSync(server.path('node_modules/eslint-plugin-hashset'))).toBe(false);
    expect(server.must('node', ['main.js'])).toBe('true\n');
  });

  test('sets up one package of an npm workspace, with a hook that enters it', () => {
    const project = UserProject.installed({
      'package.json': '{ "private": true, "workspaces": ["apps/*"] }',
      'apps/my app/package.json': '{ "name": "app", "type": "module" }',
      'apps/my app/main.js': bug,
    });
    project.git('init');
    const bin = project.path('node_modules/.bin/hashset-lint');
    expect(project.run(bin, ['init', '--hook'], { cwd: 'apps/my app' }).status).toBe(0);
    project.git('add', '.');
    expect(project.run('git', ['commit', '-m', 'bug']).stderr).toContain('main.js:3:');

    project.lint('--fix');
    project.must('npm', ['ci', '--omit=dev', '--no-audit']);
    expect(project.must('node', ['apps/my app/main.js'])).toBe('true\n');
  });

  test('writes a config with which ESLint lints JSX and TypeScript', () => {
    const project = repository({ 'a.jsx': `${bug}export default <p />;\n`, 'b.ts': `${bug}export type T = 1;\n` });
    project.borrow('typescript-eslint');
    project.lint('init');
    const { stdout } = project.run(eslint, ['a.jsx', 'b.ts']);
    expect(stdout.split(ruleId), stdout).toHaveLength(3);
  });

  test.each([
    ['eslint.config.js', 'export default [];\n', "import hashset from 'eslint-plugin-hashset';"],
    ['eslint.config.cjs', 'module.exports = [];\n', "const hashset = require('eslint-plugin-hashset');"],
    ['.eslintrc.json', '{}\n', 'hashset.configs.recommended'],
    ['.git/hooks/pre-commit', '#!/bin/sh\nmake\n', 'node_modules/.bin/hashset-lint --staged || exit'],
    ['.pre-commit-config.yaml', 'repos: []\n', 'entry: node_modules/.bin/hashset-lint'],
  ])('prints the lines to add to %s, and leaves it alone', (name, content, line) => {
    const project = repository({ [name]: content });
    expect(project.lint('init', '--hook').stdout).toContain(line);
    expect(project.read(name)).toBe(content);
    expect(fs.existsSync(project.path('eslint.config.mjs'))).toBe(!name.includes('eslint'));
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
    ['pnpm-lock.yaml', '', 'pnpm add'],
    ['yarn.lock', '', 'yarn add'],
    ['package.json', '{ "packageManager": "bun@1.2.0" }', 'bun add'],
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
  ])('refuses %j, and writes nothing', (files, cause) => {
    const project = new UserProject(files);
    project.git('init');
    const before = snapshot(project);
    const { status, stderr } = project.run(cli, ['init', '--hook']);
    expect(status).toBe(2);
    expect(stderr).toContain(cause);
    expect(snapshot(project)).toEqual(before);
  });
});
