import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { describe, expect, test } from 'vitest';
import { bug, checkout, UserProject } from '../support/user-project.js';
import { bin, npm, pack } from './install.js';

const tool = (name: string) => path.join(checkout, 'node_modules/.bin', name);
const app = { 'package.json': '{ "name": "app", "type": "module" }', 'main.js': bug };

describe.each([
  ['eslint-plugin-hashset', checkout],
  ['hashset-core', path.join(checkout, 'src/core')],
])('the tarball of %s', (_, folder) => {
  test('passes publint', async () => {
    const project = new UserProject();
    const tarball = new Uint8Array(fs.readFileSync(pack(project, folder))).buffer;
    const { messages } = await publint({ pack: { tarball }, level: 'warning' });
    // The library's manifest is shipped on purpose: `init` makes a package of it.
    expect(messages.filter(({ code }) => code !== 'NESTED_PACKAGE_JSON_FIELD_IGNORED')).toEqual([]);
  });

  test('passes @arethetypeswrong/cli', () => {
    const project = new UserProject();
    const { status, stdout, stderr } = project.run(tool('attw'), [pack(project, folder)]);
    expect(status, stdout + stderr).toBe(0);
  });
});

test('the tarball brings no dependency and no cache, but its docs and the licences of what it bundles', () => {
  const project = new UserProject(app);
  npm(project, 'install', pack(project));
  const installed = (name: string) => project.path(`node_modules/eslint-plugin-hashset/${name}`);
  expect(fs.readdirSync(project.path('node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'eslint-plugin-hashset',
  ]);
  expect(fs.existsSync(installed('dist/cache'))).toBe(false);
  expect(project.read(installed('dist/THIRD-PARTY-LICENSES.txt'))).toMatch(/^typescript 6\.[^]*^commander /m);
  for (const name of ['typescript.cjs', 'lib.es5.d.ts']) {
    expect(project.read(installed(`dist/typescript/${name}`)).slice(0, 300)).toContain('Copyright (c) Microsoft');
  }
  const manifest: unknown = JSON.parse(project.read(installed('package.json')));
  for (const field of ['workspaces', 'scripts.prepare']) expect(manifest).not.toHaveProperty(field);

  const listUrls = "Object.values(require('eslint-plugin-hashset').rules).map((rule) => rule.meta.docs.url).join(' ')";
  const urls = project.must('node', ['--print', listUrls]).trim().split(' ');
  expect(urls.filter((url) => !fs.existsSync(new URL(url)))).toEqual([]);
});

test.each(['9', '10'])("the plugin's types fit a config of ESLint %s, from either module system", (eslint) => {
  const project = new UserProject({
    ...app,
    'a.mts': `import { defineConfig } from 'eslint/config';\nimport hashset, { configs } from 'eslint-plugin-hashset';
      export default defineConfig(configs.strict, { plugins: { hashset }, extends: [hashset.configs.recommended] });`,
    'b.cts': `import config = require('eslint/config');\nimport hashset = require('eslint-plugin-hashset');
      export = config.defineConfig(hashset.configs.strict, { plugins: { hashset } });`,
  });
  npm(project, 'install', `eslint@${eslint}`, pack(project));
  expect(project.run(tool('tsc'), ['--strict', '--module', 'nodenext', '--noEmit', 'a.mts', 'b.cts'])).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('an install from a git URL builds the last commit, also in a project on TypeScript 7', () => {
  const project = new UserProject(app);
  npm(project, 'install', 'typescript@7', `git+${pathToFileURL(checkout).href}`);
  expect(bin(project, 'hashset-lint', '--fix')).toMatchObject({ status: 0, stderr: '' });
  expect(project.must('node', ['main.js'])).toBe('true\n');
  expect(bin(project, 'tsc', '--version').stdout).toContain('Version 7.');
});

test.each(['4.9', '5.4', '7'])('TypeScript %s compiles the vendored library', (version) => {
  const compilerOptions = {
    strict: true,
    declaration: true,
    target: 'es2020',
    module: 'node16',
    rootDir: 'src',
    outDir: 'dist',
  };
  const project = new UserProject({
    'package.json': '{ "name": "grid", "version": "1.0.0", "main": "dist/index.js" }',
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    'src/index.ts': `${bug}export {};\n`,
  });
  npm(project, 'install', '--save-dev', `typescript@${version}`, pack(project));
  bin(project, 'hashset-lint', 'init');
  expect(bin(project, 'hashset-lint', '--fix').status).toBe(0);
  expect(bin(project, 'tsc', '-p', '.')).toMatchObject({ status: 0, stdout: '' });
  expect(project.must('node', ['.'])).toBe('true\n');
});
