import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectGuardedCommits } from '../staged/commits.js';
import { bug, checkout, clean, docsBlock, packedLinter, ruleId, UserProject } from '../support/user-project.js';
import { installWithPlugAndPlay } from './plug-and-play.js';

const CONFIG = '.pre-commit-config.yaml';
const MANIFEST = '{ "type": "module" }\n';

function useFramework(project: UserProject, config: string, more: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const env = { ...more, PRE_COMMIT_HOME: new UserProject().root };
  project.write(CONFIG, config);
  project.git('init');
  expect(project.run('pre-commit', ['install'], { env }).status).toBe(0);
  return env;
}

/** A config that takes the hook from a repository with the checkout's manifest, in which nothing is built. */
function fromRepository(args: readonly string[] = []): string {
  const origin = new UserProject();
  for (const name of ['.pre-commit-hooks.yaml', 'scripts/pre-commit-hook.mjs'])
    fs.cpSync(path.join(checkout, name), origin.path(name));
  origin.git('init');
  origin.git('add', '.');
  origin.git('commit', '-m', 'hooks');
  const rev = origin.git('rev-parse', 'HEAD').trim();
  return JSON.stringify({ repos: [{ repo: origin.root, rev, hooks: [{ id: 'hashset-lint', args }] }] });
}

/** A repository whose linter is installed in a subfolder, and the way to run it there. */
interface Layout {
  readonly project: UserProject;
  readonly folder: string;
  readonly command: string;
  readonly env: NodeJS.ProcessEnv;
}

function withNpm(folder: string): Layout {
  const project = new UserProject({
    '.gitignore': 'node_modules\n',
    [`${folder}/package.json`]: MANIFEST,
    [`${folder}/linter.tgz`]: packedLinter(),
  });
  expect(project.run('npm', ['install', '--save-dev', './linter.tgz'], { cwd: folder }).status).toBe(0);
  return { project, folder, command: 'node_modules/.bin/hashset-lint', env: {} };
}

function withYarn(folder: string): Layout {
  const project = new UserProject({ [`${folder}/package.json`]: MANIFEST });
  return { project, folder, command: 'yarn hashset-lint', env: installWithPlugAndPlay(project, folder) };
}

function withYarnWorkspace(): Layout {
  const project = new UserProject({ 'package.json': '{ "workspaces": ["web"] }', 'web/package.json': MANIFEST });
  const env = installWithPlugAndPlay(project, '.');
  return { project, folder: 'web', command: 'yarn run --top-level hashset-lint', env };
}

function init({ project, folder, command, env }: Layout): string {
  const { status, stdout, stderr } = project.run('sh', ['-c', `${command} init --hook`], { cwd: folder, env });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function expectGuarded({ project, folder }: Layout, env: NodeJS.ProcessEnv): void {
  const commit = (code: string): { status: number | null; output: string } => {
    project.write(`${folder}/src/my file.js`, code);
    project.git('add', '.');
    const { status, stdout, stderr } = project.run('git', ['commit', '-m', 'change'], { env });
    return { status, output: stdout + stderr };
  };
  const refused = commit(bug);
  expect(refused.output).toMatch(new RegExp(`src/my file.js:3:.*${ruleId}`));
  expect(refused.status).toBe(1);
  const passed = commit(clean);
  expect(passed.status, passed.output).toBe(0);
}

describe('the pre-commit framework', () => {
  test('guards commits with the recipe in the docs', () => {
    const project = UserProject.installed();
    expectGuardedCommits(project, useFramework(project, docsBlock('pre-commit.md', 'yaml')));
  });

  test("guards a subfolder with the docs' recipe for one", () => {
    const layout = withNpm('web');
    expectGuarded(layout, useFramework(layout.project, docsBlock('pre-commit.md', 'yaml', 'bash -c')));
  });

  test('guards commits, and fixes files, with .pre-commit-hooks.yaml', () => {
    const project = UserProject.installed();
    const env = useFramework(project, fromRepository());
    expectGuardedCommits(project, env);

    project.write(CONFIG, fromRepository(['--fix', '--max-warnings', '0']));
    project.write('late.js', bug);
    project.git('add', '.');
    expect(project.run('pre-commit', ['run', '--all-files'], { env }).stdout).toContain('files were modified');
    expect(project.must('node', ['late.js'])).toBe('true\n');
  });

  test('says when the project has no linter, and passes over a file outside the package that has', () => {
    const project = new UserProject({ 'tool.js': bug, 'web/a.js': clean });
    const env = useFramework(project, fromRepository());
    const run = (...files: string[]) => {
      project.git('add', '.');
      return project.run('pre-commit', ['run', '--verbose', '--files', ...files], { env });
    };
    expect(run('tool.js')).toMatchObject({ status: 1, stdout: expect.stringContaining('No package.json in this') });

    project.write('web/package.json', '{ "devDependencies": { "eslint-plugin-hashset": "file:linter.tgz" } }');
    expect(run('web/a.js')).toMatchObject({ status: 1, stdout: expect.stringContaining('but is not installed') });
    expect(run('tool.js')).toMatchObject({ status: 0, stdout: expect.stringContaining('Skipped 1 of the files') });
  });
});

test.each([
  ['npm in a subfolder with an odd name', () => withNpm("apps/it's (web)")],
  ["Plug'n'Play at the top", () => withYarn('.')],
  ["Plug'n'Play in a subfolder", () => withYarn('web')],
  ["a Plug'n'Play workspace, with the linter at the top", withYarnWorkspace],
])('every hook guards commits with %s', { timeout: 300_000 }, (_, layOut) => {
  const layout = layOut();
  const { project } = layout;
  const start = (): void => {
    fs.rmSync(project.path('.git'), { recursive: true, force: true });
    project.git('init');
  };

  start();
  expect(init(layout)).toMatch(/Wrote .*hooks\/pre-commit/);
  expectGuarded(layout, layout.env);

  start();
  project.write(CONFIG, 'repos: []\n');
  const advice = /^ +- repo: local\n(?: +.*\n)+/m.exec(init(layout))?.[0] ?? '';
  expect(advice).toContain('language: unsupported');
  expectGuarded(layout, useFramework(project, `repos:\n${advice}`, layout.env));

  start();
  expectGuarded(layout, useFramework(project, fromRepository()));
});
