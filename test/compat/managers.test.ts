import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { bug, cli, UserProject } from '../support/user-project.js';
import { json, Machine, MANAGERS } from './managers.js';

const linter = path.join(inject('tools'), 'linter.tgz');
const release = path.join(inject('tools'), 'release.tgz');

const app = (name = 'app') => json({ name, version: '1.0.0', private: true, type: 'module' });
const library = {
  'package.json': json({ name: 'grid', version: '1.0.0', type: 'module', exports: './index.js', files: ['index.js'] }),
  'index.js': bug,
};

/** What a colleague gets, and what production does. */
function expectClonesToRun(machine: Machine, programs: readonly string[]): void {
  const colleague = machine.clone();
  colleague.do(colleague.manager.install);
  colleague.do(colleague.linter(''));
  expect(colleague.do(colleague.linter('init'))).toContain('Nothing was changed.');
  expect(colleague.git('status', '--porcelain')).toBe('');

  const server = machine.clone();
  server.do(server.manager.production);
  expect(server.type(server.linter('--version').replace('npx', 'npx --offline')).status).not.toBe(0);
  for (const program of programs) expect(server.node(program), program).toBe('true\n');
}

describe.each(MANAGERS)('$name', (manager) => {
  const workspace = {
    'package.json': json({ name: 'top', private: true, workspaces: ['packages/*'] }),
    ...(manager.row === 'pnpm' && { 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' }),
    'packages/api/package.json': app('api'),
    'packages/api/main.js': bug,
    'packages/idle/package.json': app('idle'),
    'packages/idle/main.js': 'console.log(true);\n',
    'packages/grid/package.json': library['package.json'],
    'packages/grid/index.js': bug,
  };

  test("the README's steps give a program that runs in a clone, after a production install", () => {
    const machine = new Machine(manager, { 'package.json': app(), 'main.js': bug });
    const deleteDownload = machine.add(linter);
    expect([machine.type(machine.linter('--fix')).status, machine.read('main.js')]).toEqual([1, bug]);

    machine.do(machine.linter('init'));
    deleteDownload();
    machine.do(machine.linter('--fix'));
    expect(machine.read('main.js')).toContain("from 'hashset-core'");
    expect(fs.existsSync(machine.path('eslint.config.mjs'))).toBe(false);
    expectClonesToRun(machine, ['main.js']);
  });

  test('at the root of a workspace they serve each package that needs the library, and later the others', () => {
    const machine = new Machine(manager, workspace);
    const deleteDownload = machine.add(linter, { isWorkspace: true });
    machine.do(machine.linter('init'));
    deleteDownload();
    machine.do(machine.linter('--fix'));
    expect(machine.read('packages/api/package.json')).toContain('hashset-core');
    expect(machine.read('packages/grid/package.json')).not.toContain('"hashset-core"');
    expect(machine.read('packages/idle/package.json')).toBe(app('idle'));

    machine.write('packages/idle/main.js', bug);
    expect([machine.type(machine.linter('--fix')).status, machine.read('packages/idle/main.js')]).toEqual([1, bug]);
    machine.do(machine.linter('init packages/idle'));
    machine.do(machine.linter('--fix'));
    expectClonesToRun(machine, ['packages/api/main.js', 'packages/idle/main.js', 'packages/grid/index.js']);
  });

  test('a packed library installs and runs for its user, who may have another package manager', () => {
    const machine = new Machine(manager, library);
    machine.add(linter);
    machine.do(machine.linter('init'));
    machine.do(machine.linter('--fix'));
    const tarball = machine.pack();
    for (const theirs of manager.name === 'npm' ? MANAGERS : [manager]) {
      const user = new Machine(theirs, { 'package.json': app(), 'main.js': "import 'grid';\n" });
      user.add(tarball, { isDev: false });
      expect(user.node('main.js'), theirs.name).toBe('true\n');
    }
  });

  test('a project that the first release set up works after an upgrade, and init then mends what that left', () => {
    const machine = new Machine(manager, { 'package.json': app(), 'early.js': bug });
    machine.add(release);
    machine.do(machine.linter('--fix'));
    machine.do(machine.linter('init'));
    machine.write('old.js', bug);
    machine.do(machine.linter('--fix'));
    expect(machine.read('early.js')).toContain('eslint-plugin-hashset/core');

    const deleteDownload = machine.add(linter);
    machine.write('new.js', bug);
    machine.do(machine.linter('--fix'));
    expect(machine.read('package.json')).toContain('.hashset/hashset-core-0.1.0.tgz');
    expect(['old.js', 'new.js'].map((file) => machine.node(file))).toEqual(['true\n', 'true\n']);

    machine.do(machine.linter('init'));
    deleteDownload();
    expect(fs.readdirSync(machine.path('.hashset')).filter((name) => name.startsWith('hashset-core'))).toHaveLength(1);
    expectClonesToRun(machine, ['early.js', 'old.js', 'new.js']);
  });

  test("a failed install shows the package manager's words and changes no manifest, and a move is a move", () => {
    const machine = new Machine(manager, { 'package.json': app(), 'main.js': bug });
    machine.add(linter);
    machine.do(machine.linter('init'));
    const { dependencies, devDependencies, ...rest } = JSON.parse(machine.read('package.json')) as Record<
      string,
      object
    >;
    const allInDev = { ...rest, devDependencies: { ...devDependencies, ...dependencies } };
    machine.write('package.json', json(allInDev));
    machine.do(`CI= ${manager.install.replace(/ --.*/, '').replace('ci', 'install')}`);

    // Yarn 4 and pnpm start no command while the manifest is ahead of the install.
    const broken = json({ ...allInDev, dependencies: { gone: 'file:./gone-missing.tgz' } });
    machine.write('package.json', broken);
    const failed = machine.type(`node ${cli} init`);
    expect(failed).toMatchObject({ status: 2, stderr: expect.stringMatching(/gone[^]*run init again/) as string });
    expect(machine.read('package.json')).toBe(broken);

    machine.write('package.json', json(allInDev));
    expect(machine.do(machine.linter('init'))).toContain('Moved hashset-core to "dependencies"');
    expect(JSON.parse(machine.read('package.json'))).toEqual({ ...rest, dependencies, devDependencies });
    machine.do(machine.linter('--fix'));
    expectClonesToRun(machine, ['main.js']);
  });

  test("the linter reads a dependency's declarations, and the config that a tsconfig extends", () => {
    const geo = new UserProject({
      'package.json': json({ name: '@acme/geo', version: '1.0.0', types: 'index.d.ts' }),
      'index.d.ts': 'export declare class Point { constructor(x: number); equals(other: Point): boolean }\n',
      'base.json': json({ compilerOptions: { strict: true } }),
    });
    const machine = new Machine(manager, {
      'package.json': app(),
      'tsconfig.json': json({ extends: '@acme/geo/base.json' }),
      'main.ts': `import { Point } from '@acme/geo';
        export function countDistinct(points: Point[]) { return new Set(points).size; }\n`,
    });
    machine.add(geo.path(geo.must('npm', ['pack', '--silent']).trim()), { isDev: false });
    machine.add(linter);
    const { stdout, stderr } = machine.type(machine.linter('--preset strict'));
    expect(stdout).toContain('no-value-by-reference');
    expect(stderr).not.toContain('base.json');
  });
});
