import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { bug, checkout, cli, UserProject } from '../support/user-project.js';

type Files = Readonly<Record<string, string>>;

const tool = (name: string) => path.join(checkout, 'node_modules/.bin', name);
const manifest = (fields: object) => JSON.stringify({ name: 'grid', version: '1.0.0', ...fields }, undefined, '\t');
const tsconfig = (options: object) =>
  JSON.stringify({ compilerOptions: { outDir: 'dist', rootDir: 'src', types: [], ...options }, include: ['src'] });

const moduleBug = `${bug}export {};\n`;
const commonBug = `${bug}exports.size = 1;\n`;

/** Exports whose types `tsc` has to write out, as it does after a fix to `export const ids = new Set()`. */
const inferredExports = (specifier: string) => `import { Hash, HashMap, HashSet, Order } from '${specifier}';
  export const ids = new HashSet([1]);
  export const byDay = Hash.by((day: Date) => day.getTime(), Hash.number);
  export const visits = new HashMap<Date, number>([], byDay);
  export const others = [ids.add(2), ids.union(ids), visits.keySet(), visits.instance, Order.natural] as const;
  export class Store { readonly points = new HashSet([{ x: 1 }], Hash.struct({ x: Hash.number })); }\n`;

const STRICTEST = {
  strict: true,
  declaration: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
};

function setUp(files: Files): UserProject {
  const project = new UserProject({ '.gitignore': 'node_modules\ndist\n', ...files });
  project.git('init');
  project.must(cli, ['init']);
  project.must(cli, ['--fix']);
  return project;
}

const copiesIn = (project: UserProject): string[] =>
  project.git('ls-files', '--others', '--exclude-standard', '*.vendored.*').trim().split('\n');

/** A project that has installed what `npm pack` makes of the library. */
function userOf(library: UserProject): UserProject {
  const user = new UserProject({ 'package.json': '{}' });
  user.must('npm', ['install', '--no-audit', library.path(library.must('npm', ['pack', '--silent']).trim())]);
  return user;
}

interface Layout {
  readonly files: Files;
  readonly copies: readonly string[];
  /** The files of the installed package that have the bug. */
  readonly programs: readonly string[];
}

const LAYOUTS: Readonly<Record<string, Layout>> = {
  'TypeScript under the strictest options': {
    files: {
      'package.json': manifest({ type: 'module', files: ['dist'] }),
      'tsconfig.json': tsconfig({ module: 'nodenext', ...STRICTEST }),
      'src/index.ts': "import './deep/a.js';\n",
      'src/deep/a.ts': moduleBug,
    },
    copies: ['src/hashset-core.vendored.ts'],
    programs: ['dist/index.js'],
  },
  'TypeScript for ES2015 and CommonJS': {
    files: {
      'package.json': manifest({ main: 'dist/index.js', files: ['dist'] }),
      'tsconfig.json': tsconfig({ module: 'commonjs', target: 'es2015', declaration: true }),
      'src/index.ts': moduleBug,
    },
    copies: ['src/hashset-core.vendored.ts'],
    programs: ['dist/index.js'],
  },
  'JavaScript that tsc copies': {
    files: {
      'package.json': manifest({ type: 'module', files: ['dist'] }),
      'tsconfig.json': tsconfig({ module: 'nodenext', allowJs: true, declaration: true }),
      'src/index.js': moduleBug,
    },
    copies: ['src/hashset-core.vendored.d.ts', 'src/hashset-core.vendored.js'],
    programs: ['dist/index.js'],
  },
  'JavaScript that tsc reaches from one entry point': {
    files: {
      'package.json': manifest({ type: 'module', files: ['dist'] }),
      'tsconfig.json': tsconfig({ module: 'nodenext', allowJs: true }).replace('["src"]', '["src/index.js"]'),
      'src/index.js': moduleBug,
    },
    copies: ['src/hashset-core.vendored.js'],
    programs: ['dist/index.js'],
  },
  'TypeScript with a command in JavaScript': {
    files: {
      'package.json': manifest({ type: 'module', bin: 'bin/grid.js', files: ['dist'] }),
      'tsconfig.json': tsconfig({ module: 'nodenext' }),
      'src/index.ts': moduleBug,
      'bin/grid.js': moduleBug,
    },
    copies: ['hashset-core.vendored.d.ts', 'hashset-core.vendored.js', 'src/hashset-core.vendored.ts'],
    programs: ['dist/index.js', 'bin/grid.js'],
  },
  'CommonJS that lists its files one by one': {
    files: { 'package.json': manifest({ main: 'lib/a.js', files: ['lib/a.js'] }), 'lib/a.js': commonBug },
    copies: ['lib/hashset-core.vendored.d.ts', 'lib/hashset-core.vendored.js'],
    programs: ['lib/a.js'],
  },
  'both module systems': {
    files: { 'package.json': manifest({}), 'index.js': commonBug, 'b.js': commonBug, 'index.mjs': moduleBug },
    copies: ['d.mts', 'd.ts', 'js', 'mjs'].map((extension) => `hashset-core.vendored.${extension}`),
    programs: ['index.js', 'index.mjs'],
  },
};

describe('a library that is packed after init', () => {
  test.for(Object.entries(LAYOUTS))('runs for its user: %s', ([, { files, copies, programs }]) => {
    const library = setUp(files);
    expect(copiesIn(library)).toEqual(copies);
    expect(library.must(cli, ['init'])).toContain('Nothing was changed.');
    if (files['tsconfig.json']) expect(library.run(tool('tsc'), ['-p', '.'])).toMatchObject({ status: 0, stdout: '' });

    const user = userOf(library);
    for (const program of programs) expect(user.must('node', [`node_modules/grid/${program}`])).toBe('true\n');
  });

  test('gives its user the types of the collections', () => {
    const library = setUp({
      ...LAYOUTS['TypeScript under the strictest options'].files,
      'src/types.ts': inferredExports('./hashset-core.vendored.js'),
    });
    library.must(tool('tsc'), ['-p', '.']);
    const user = userOf(library);
    user.write('a.mts', "import { ids } from 'grid/dist/types.js';\nids.add(2);\nids.add('3');\n");
    const { stdout } = user.run(tool('tsc'), ['--strict', '--module', 'nodenext', '--noEmit', 'a.mts']);
    expect(stdout).toMatch(/^a\.mts\(3,9\): error TS2345[^\n]*\n$/);
  });

  test('can name those types in its declarations also when it depends on the library', () => {
    const library = new UserProject({
      'package.json': manifest({ type: 'module', private: true }),
      'tsconfig.json': tsconfig({ module: 'nodenext', ...STRICTEST }),
      'src/types.ts': inferredExports('hashset-core'),
    });
    library.must(cli, ['init']);
    expect(library.run(tool('tsc'), ['-p', '.'])).toMatchObject({ status: 0, stdout: '' });
  });

  test('has the same library as one that depends on it', () => {
    const library = setUp(LAYOUTS['TypeScript for ES2015 and CommonJS'].files);
    library.must(tool('tsc'), ['-p', '.']);
    const survey = (file: string) => `const core = require(${JSON.stringify(file)});
      const pairs = [[[2], 'b'], [[1], 'a'], [[2], 'c']];
      for (const [name, it] of Object.entries(core).sort()) {
        const made = /(Map|Set)$/.test(name) && (it.from ? it.from(pairs) : new it(pairs));
        console.log(name, it.name, Object.getOwnPropertyNames(it).sort(), made);
      }`;
    const run = (file: string) => library.run('node', ['-e', survey(file)], { env: { HASHSET_SEED: '1' } });
    const expected = run(path.join(checkout, 'src/core/dist/index.cjs'));
    expect(expected.stdout).toContain('HashMap(2)');
    expect(run('./dist/hashset-core.vendored.js')).toEqual(expected);
  });
});

describe('the copy', () => {
  const typed = LAYOUTS['TypeScript with a command in JavaScript'].files;

  test("draws no word from the project's ESLint or Prettier", () => {
    const project = new UserProject({
      ...typed,
      '.prettierignore': '*.json',
      'eslint.config.js': `import hashset from 'eslint-plugin-hashset';\nimport ts from 'typescript-eslint';
        export default [{ files: ['**/*.js'] }, ...ts.configs.strict.map((it) => ({ ...it, files: ['**/*.ts'] })), hashset.configs.strict];`,
    });
    for (const name of ['typescript-eslint', 'prettier']) project.borrow(name);
    project.link('node_modules/eslint-plugin-hashset', checkout);
    project.must(cli, ['init']);
    const copies = ['hashset-core.vendored.d.ts', 'hashset-core.vendored.js', 'src/hashset-core.vendored.ts'];
    expect(project.run(tool('eslint'), ['--max-warnings', '0', ...copies])).toMatchObject({ status: 0, stdout: '' });
    project.must(tool('prettier'), ['--check', ...copies]);
  });

  test('serves the components of a Vue library, and takes over their imports', () => {
    const project = setUp({
      'package.json': manifest({ type: 'module', files: ['src'] }),
      'src/New.vue': `<template><p>é</p></template>\n<script setup>\n${bug}</script>\n`,
      'src/Old.vue': "<template><p>é</p></template>\n<script setup>\nimport 'hashset-core';\n</script>\n",
    });
    for (const name of ['src/New.vue', 'src/Old.vue'])
      expect(project.read(name)).toContain(" './hashset-core.vendored.js';\n");
  });

  test('is brought up to date, unless its first line is gone', () => {
    const project = setUp(typed);
    const [name, other] = ['src/hashset-core.vendored.ts', 'hashset-core.vendored.js'];
    const current = project.read(name);
    project.write(name, current.slice(0, 2000));
    project.write(other, '// mine\n');
    expect(project.must(cli, ['init'])).toContain(`${other} has lost its first line`);
    expect([project.read(name) === current, project.read(other)]).toEqual([true, '// mine\n']);
  });

  test('is refused where tsc would compile it to ES5', () => {
    const files = { ...typed, 'tsconfig.json': tsconfig({ target: 'es5' }) };
    const project = new UserProject(files);
    expect(project.must(cli, ['init'])).toMatch(/cannot be compiled to ES5[^]*Nothing was changed/);
  });

  test('gives way to the tarball under --no-vendor', () => {
    const project = setUp(LAYOUTS['both module systems'].files);
    project.must(cli, ['init', '--no-vendor']);
    expect(copiesIn(project)).toEqual(['']);
    for (const name of ['index.js', 'index.mjs']) expect(project.must('node', [name])).toBe('true\n');
  });

  test('takes the place of the tarball under --vendor, and only then', () => {
    const project = UserProject.installed(LAYOUTS['both module systems'].files, '--save-prod');
    project.git('init');
    project.must(cli, ['--fix', 'b.js']);
    project.must(cli, ['init', '--no-vendor']);
    project.must(cli, ['--fix']);
    expect(project.must(cli, ['init'])).toMatch(/init --vendor[^]*Nothing was changed/);

    project.must(cli, ['init', '--vendor']);
    expect(JSON.parse(project.read('package.json'))).not.toHaveProperty('dependencies');
    expect(fs.readdirSync(project.path('.hashset')).join()).not.toContain('hashset-core');
    const user = userOf(project);
    for (const name of ['index.js', 'b.js', 'index.mjs'])
      expect(user.must('node', [`node_modules/grid/${name}`])).toBe('true\n');
  });
});
