import { expect, test } from 'vitest';
import { bug, store, UserProject } from '../support/user-project.js';
import { engineIn, linesOf, lookupFrom, namesIn } from './places.js';

const json = JSON.stringify;

test.each<[string, Record<string, string>]>([
  ['no config and no package', { 'lib/store.ts': store, 'src/main.ts': lookupFrom('../lib/store') }],
  [
    'comments, trailing commas, extends and paths',
    {
      'config/base.json': '{ /* shared */ "compilerOptions": { "paths": { "@/*": ["../lib/*"], }, }, }',
      'tsconfig.json': '// The app\n{ "extends": "./config/base.json", "include": ["src"] }',
      'lib/store.ts': store,
      'src/main.ts': lookupFrom('@/store'),
    },
  ],
  [
    'baseUrl and options of other TypeScript versions',
    {
      'tsconfig.json': json({
        compilerOptions: { baseUrl: 'lib', moduleResolution: 'node', target: 'es3', fromTheFuture: true },
      }),
      'lib/store.ts': store,
      'src/main.ts': lookupFrom('store'),
    },
  ],
  [
    'a jsconfig.json',
    {
      'jsconfig.json': json({ compilerOptions: { paths: { '~/*': ['./lib/*'] } } }),
      'lib/store.js': store,
      'src/main.ts': lookupFrom('~/store'),
    },
  ],
  [
    'the imports field of package.json',
    {
      'package.json': json({ imports: { '#store': './lib/store.js' } }),
      'lib/store.js': store,
      'src/main.ts': lookupFrom('#store'),
    },
  ],
  [
    'a file that the config excludes, with an import that the config forbids',
    {
      'package.json': json({ type: 'module' }),
      'tsconfig.json': json({ compilerOptions: { module: 'nodenext' }, include: ['lib'] }),
      'lib/store.ts': store,
      'src/main.ts': lookupFrom('../lib/store'),
    },
  ],
  [
    'dependencies that are not installed',
    {
      'tsconfig.json': json({
        extends: '@tsconfig/absent',
        compilerOptions: { types: ['absent'], jsxImportSource: 'absent' },
      }),
      'src/store.ts': `import 'absent';\n${store}`,
      'src/main.ts': lookupFrom('./store'),
    },
  ],
  [
    'references that form a cycle or lead nowhere',
    {
      'tsconfig.json': json({ files: [], references: [{ path: 'src' }, { path: 'absent' }] }),
      'src/tsconfig.json': json({ references: [{ path: '..' }] }),
      'src/store.ts': store,
      'src/main.ts': lookupFrom('./store'),
    },
  ],
])('a lifetime is followed across files with %s', (_, files) => {
  expect(linesOf(engineIn(new UserProject(files)), 'src/main.ts')).toEqual([2]);
});

test('a referenced project that was never built is read from its sources, with its own paths', () => {
  const project = new UserProject({
    'lib/package.json': json({ name: 'lib', types: 'dist/index.d.ts', main: 'dist/index.js' }),
    'lib/tsconfig.json': json({
      compilerOptions: { composite: true, rootDir: 'src', outDir: 'dist', paths: { '@/*': ['./src/*'] } },
    }),
    'lib/src/index.ts': "export { seen } from '@/store';\n",
    'lib/src/store.ts': store,
    'app/tsconfig.json': json({ references: [{ path: '../lib' }] }),
    'app/main.ts': lookupFrom('lib'),
  });
  project.link('node_modules/lib', project.path('lib'));
  expect(linesOf(engineIn(project), 'app/main.ts')).toEqual([2]);
});

test("pnpm's links lead to a workspace package's sources, and link loops are passed over", () => {
  const project = new UserProject({
    'package.json': '{}',
    'packages/lib/package.json': json({ name: 'lib', version: '1.0.0', main: 'store.js' }),
    'packages/lib/store.js': store,
    'packages/app/package.json': '{}',
    'packages/app/tsconfig.json': '{}',
    'packages/app/main.ts': lookupFrom('lib'),
    'node_modules/.pnpm/dep@1/node_modules/dep/index.js': bug,
  });
  project.link('packages/app/node_modules/lib', '../../lib');
  project.link('packages/app/node_modules/dep', '../../../node_modules/.pnpm/dep@1/node_modules/dep');
  project.link('packages/lib/node_modules/app', '../../app');
  project.link('packages/app/up', '..');
  project.link('packages/app/self.ts', 'self.ts');
  project.link('packages/app/dangling.ts', 'nowhere.ts');
  const engine = engineIn(project);
  expect(namesIn(project, engine.findFiles(['.']))).toEqual(['packages/app/main.ts', 'packages/lib/store.js']);
  expect(linesOf(engine, 'packages/app/main.ts')).toEqual([2]);
});

test('results name files as the caller does when a link leads to the project', () => {
  const project = new UserProject({
    'real/package.json': '{}',
    'real/store.js': store,
    'real/main.js': lookupFrom('./store.js'),
  });
  project.link('alias', 'real');
  const { filePath, messages } = engineIn(project, { cwd: project.path('alias') }).lintFile('main.js');
  expect(filePath).toBe(project.path('alias/main.js'));
  expect(messages[0]?.related.map((it) => it.filePath)).toContain(project.path('alias/store.js'));
});

test.each([
  ...['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'].map((extension) => [`plain.${extension}`, '']),
  ['markup.js', 'export const view = <p class="a">it\'s {1}</p>;'],
  ['decorated.js', 'export @sealed class A { @logged accessor b = 1; }'],
  ['decorated.ts', '@Component({}) class A { constructor(@Inject(B) private b: B) {} }'],
  ['sloppy.cjs', "with (Math) fs.chmodSync('\\033', 0755);\nreturn;"],
])('%s is read', (name, rest) => {
  expect(linesOf(engineIn(new UserProject({ [name]: bug + rest })), name)).toEqual([3]);
});

test('the reports on a file do not depend on what was linted before it', () => {
  const project = new UserProject({
    'package.json': '{}',
    'store.js': store,
    'a.js': lookupFrom('./store.js'),
    'b.js': bug,
  });
  const names = ['store.js', 'a.js', 'b.js'];
  const alone = names.map((name) => engineIn(project).lintFile(name));
  const engine = engineIn(project);
  expect(names.toReversed().map((name) => engine.lintFile(name))).toEqual(alone.toReversed());
});

test.each([
  ['{\n  "include": ["src"\n', /tsconfig\.json:3:1: .* expected/],
  ['[]', /tsconfig\.json.* must be an object/],
  ['{ "extends": "./tsconfig.json" }', /tsconfig\.json.*Circularity/],
  ['{ "extends": "./base.json" }', /base\.json:1:\d+: /],
])('a broken config is named in one line: %j', (config, message) => {
  const project = new UserProject({ 'tsconfig.json': config, 'base.json': '{ "a": ', 'src/a.ts': bug });
  expect(() => engineIn(project).lintFile('src/a.ts')).toThrow(message);
});

test('a missing base config draws one warning', () => {
  const project = new UserProject({ 'tsconfig.json': '{ "extends": "./absent.json" }', 'a.ts': '', 'b.ts': '' });
  const warnings: string[] = [];
  const engine = engineIn(project, { onWarning: (warning) => warnings.push(warning) });
  for (const name of ['a.ts', 'b.ts']) engine.lintFile(name);
  expect(warnings).toEqual([expect.stringContaining('absent.json was not found')]);
});
