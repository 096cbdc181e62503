import fs from 'node:fs';
import { expect, test } from 'vitest';
import { changedSince } from '../../src/cli/since.js';
import { engineIn, namesIn } from '../engine/places.js';
import { bug, cleanStore, lookup, store, UserProject } from '../support/user-project.js';

const FILES = {
  'app/store.js': cleanStore,
  'app/lookup.js': lookup,
  'app/Page.vue': "<script setup>\nimport './lookup.js';\n</script>",
  'apart/package.json': '{}',
  'apart/a.js': bug,
  'apart/ü b.js': bug,
};
const APP = ['app/Page.vue', 'app/lookup.js', 'app/store.js'];

function committed(files: Record<string, string> = FILES): UserProject {
  const project = UserProject.linked(files);
  project.git('init', '--initial-branch=main');
  project.git('add', '.');
  project.git('commit', '-m', 'first');
  return project;
}

function affected(project: UserProject, cwd = '.'): string[] {
  const engine = engineIn(project, { cwd: project.path(cwd) });
  return namesIn(project, changedSince(engine, project.path(cwd), 'main', engine.findFiles(['.'])));
}

test('a change to one file fails the run with the report that it causes in another', () => {
  const project = committed();
  expect(project.lint('--since', 'HEAD')).toEqual({ status: 0, stdout: '', stderr: '' });
  project.write('app/store.js', store);
  const { status, stdout } = project.lint('--since', 'HEAD');
  expect(status).toBe(1);
  expect(stdout).toContain('app/lookup.js:2');
  expect(stdout).not.toContain('apart');
});

test.for<[string, Record<string, string | undefined>, string[]]>([
  ['an edit', { 'apart/ü b.js': '' }, ['apart/ü b.js']],
  ['an untracked file', { 'new/a.js': "import '../app/store.js';" }, [...APP, 'new/a.js']],
  ['an import that is gone', { 'app/Page.vue': '' }, APP],
  ['a deleted file', { 'app/lookup.js': undefined }, ['app/Page.vue', 'app/store.js']],
  ['settings', { 'apart/package.json': '{ "hashset": {} }' }, ['apart/a.js', 'apart/ü b.js']],
  ['a file that is no code', { 'README.md': '' }, []],
])('what %s affects', ([, changes, expected]) => {
  const project = committed();
  for (const [name, text] of Object.entries(changes)) {
    if (text === undefined) fs.rmSync(project.path(name));
    else project.write(name, text);
  }
  expect(affected(project)).toEqual(expected);
});

test("a script's globals affect the files that name them", () => {
  const project = committed({
    'package.json': '{}',
    'tsconfig.json': '{}',
    'a.ts': 'var seen = 1;',
    'b.ts': 'seen;',
    'c.ts': 'other;',
  });
  project.write('a.ts', 'var seen = 2;');
  expect(affected(project)).toEqual(['a.ts', 'b.ts']);
});

test("a branch's commits count, and those that the ref has gained since do not, also from a subfolder", () => {
  const project = committed();
  const commit = (name: string) => {
    project.write(name, '');
    project.git('commit', '-am', name);
  };
  project.git('branch', 'topic');
  commit('apart/a.js');
  project.git('switch', 'topic');
  commit('apart/ü b.js');
  expect(affected(project, 'apart')).toEqual(['apart/ü b.js']);
});

test.for(['mian', '--all', ''])('the ref %j gets one line and exit code 2', (ref) => {
  expect(committed().lint(`--since=${ref}`)).toEqual({
    status: 2,
    stdout: '',
    stderr: `hashset-lint: --since: git knows no commit, branch or tag "${ref}".\n`,
  });
});
