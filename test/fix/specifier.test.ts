import { describe, expect, test } from 'vitest';
import { coreSpecifier } from '../../src/fix/imports/specifier.js';
import { Workspace } from '../../src/project/workspace.js';
import { engineIn, linesOf } from '../engine/places.js';
import { bug, UserProject } from '../support/user-project.js';

type Files = Readonly<Record<string, string | object>>;

const LIBRARY = { 'hashset-core': '*' };
const LINTER = { 'eslint-plugin-hashset': '*' };
const INSTALLED = {
  'node_modules/hashset-core/index.d.ts': '',
  'node_modules/eslint-plugin-hashset/core/index.d.ts': '',
};

function projectOf(files: Files): UserProject {
  const texts = Object.entries(files).map(([name, it]) => [name, typeof it === 'string' ? it : JSON.stringify(it)]);
  return new UserProject(Object.fromEntries(texts) as Record<string, string>);
}

function sourceFor(name: string, files: Files, importFrom?: string) {
  const project = projectOf({ [name]: 'export {};', ...files });
  const workspace = new Workspace(project.root);
  const compilation = workspace.compilationOf(workspace.layout.projectOf(project.path(name)));
  return coreSpecifier(compilation.codebase(), compilation.parse(project.path(name)).file, importFrom);
}

describe('an installed library', () => {
  test.for([
    [{ dependencies: LIBRARY, devDependencies: LINTER }, 'hashset-core'],
    [{ dependencies: LINTER, devDependencies: LIBRARY }, 'eslint-plugin-hashset/core'],
    [{ peerDependencies: LIBRARY, devDependencies: LIBRARY }, 'hashset-core'],
  ] as const)('is there in production with %j', ([manifest, specifier]) => {
    expect(sourceFor('a.js', { ...INSTALLED, 'package.json': manifest })).toEqual({ specifier });
  });

  test.for([
    {},
    { devDependencies: LINTER },
    { devDependencies: LIBRARY, dependencies: LIBRARY },
    { peerDependencies: LIBRARY, peerDependenciesMeta: { 'hashset-core': { optional: true } } },
  ])('is not with %j', (manifest) => {
    expect(sourceFor('a.js', { ...INSTALLED, 'package.json': manifest }).obstacle).toEqual({
      reason: 'a production install would lack `hashset-core`',
      remedy: 'run `hashset-lint init`',
    });
  });

  test('must be installed as well as declared', () => {
    const { obstacle } = sourceFor('a.js', { 'package.json': { dependencies: LIBRARY } });
    expect(obstacle?.reason).toBe('`hashset-core` is not installed');
  });

  test("serves a workspace's root, and not its packages", () => {
    const files = { ...INSTALLED, 'pnpm-workspace.yaml': '', 'package.json': { dependencies: LIBRARY } };
    expect(sourceFor('tools/a.js', files).obstacle).toBeUndefined();
    expect(sourceFor('api/a.js', { ...files, 'api/package.json': { name: 'api' } }).obstacle?.remedy).toBe(
      'run `hashset-lint init api`',
    );
  });

  test('serves a folder whose package.json only sets the module system', () => {
    const files = { ...INSTALLED, 'package.json': { dependencies: LIBRARY }, 'esm/package.json': { type: 'module' } };
    expect(sourceFor('esm/a.js', files)).toEqual({ specifier: 'hashset-core' });
  });

  test('that is configured is trusted, unless it is a dev dependency', () => {
    const files = { 'package.json': { devDependencies: { '@acme/sets': '*' } } };
    expect(sourceFor('a.js', files, '@/sets')).toEqual({ specifier: '@/sets' });
    expect(sourceFor('a.js', files, '@acme/sets/core').obstacle?.reason).toContain('`@acme/sets`');
  });
});

describe('a vendored library', () => {
  const typed = { 'package.json': { type: 'module' }, 'tsconfig.json': {}, 'src/hashset-core.vendored.ts': '' };

  test.for([
    ['./c', '../hashset-core.vendored'],
    ['./c.js', '../hashset-core.vendored.js'],
    ['./c.ts', '../hashset-core.vendored.ts'],
  ] as const)('is imported as other files import %s', ([usual, specifier]) => {
    const files = { ...typed, 'src/b.ts': `import '${usual}';`, 'src/c.ts': '' };
    expect(sourceFor('src/deep/a.ts', files)).toEqual({ specifier });
  });

  test('serves a file outside its folder only if that imports from the folder already', () => {
    expect(sourceFor('test/a.ts', typed).obstacle).toBeDefined();
    expect(sourceFor('test/a.ts', { ...typed, 'test/a.ts': "import '../src/b.js';", 'src/b.ts': '' })).toEqual({
      specifier: '../src/hashset-core.vendored.js',
    });
  });

  test.for([
    ['src/a.js', 'export {};', 'src/hashset-core.vendored.ts', ''],
    ['src/a.js', 'export {};', 'src/hashset-core.vendored.js', '// (CommonJS)'],
    ['src/a.js', 'exports.a = 1;', 'src/hashset-core.vendored.js', '//'],
    ['src/a.mjs', '', 'src/hashset-core.vendored.js', '//'],
    ['src/a.ts', 'export {};', 'src/hashset-core.vendored.js', '//'],
  ] as const)('is not for %s that says "%s" when it is %s that says "%s"', ([name, text, copy, firstLine]) => {
    expect(sourceFor(name, { 'package.json': {}, [name]: text, [copy]: firstLine }).obstacle).toBeDefined();
  });

  test('is not linted, and is understood as the library', () => {
    const project = projectOf({
      'package.json': { type: 'module' },
      'hashset-core.vendored.js': `export const HashSet = Set;\n${bug}`,
      'a.js': `import { HashSet } from './hashset-core.vendored.js';
        const seen = new HashSet();
        const key = { x: 1 };
        seen.add(key);
        key.x = 2;
        console.log(seen.has(key), seen.has({ x: 1 }));`,
    });
    const engine = engineIn(project);
    expect(engine.findFiles(['.'])).toEqual([project.path('a.js')]);
    expect(linesOf(engine, 'a.js')).toEqual([]);
    expect(engine.lintFile('a.js').messages.map(({ ruleId }) => ruleId)).toEqual(['hashset/no-key-mutation']);
  });
});
