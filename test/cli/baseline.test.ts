import { expect, test } from 'vitest';
import { Editor } from '../server/editor.js';
import { bug, checkout, clean, ruleId, UserProject } from '../support/user-project.js';
import { PAGES } from '../project/translation/components.js';

const BASELINE = 'eslint-suppressions.json';
const secondBug = bug.replaceAll('seen', 'known');
const baselineOf = (project: UserProject): unknown => JSON.parse(project.read(BASELINE));

function withEslint(files: Record<string, string>) {
  const config = `import hashset from 'eslint-plugin-hashset';
    export default [hashset.configs.components, hashset.configs.recommended, { rules: { 'no-debugger': 'error' } }];`;
  const project = UserProject.linked({ 'eslint.config.js': config, ...files });
  const eslint = (...args: string[]) => project.run('node', [`${checkout}/node_modules/eslint/bin/eslint.js`, ...args]);
  return { project, eslint };
}

test("the command and ESLint write the same baseline, and each honours the other's", () => {
  const files = { 'src/b.js': bug + secondBug, 'a.js': bug, 'clean.js': clean, ...PAGES };
  const [ours, theirs] = [withEslint(files), withEslint(files)];
  expect(ours.project.lint('--suppress-all')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(theirs.eslint('--suppress-all')).toMatchObject({ status: 0 });
  expect(ours.project.read(BASELINE)).toBe(theirs.project.read(BASELINE));
  expect(baselineOf(ours.project)).toMatchObject({
    'src/b.js': { [ruleId]: { count: 2 } },
    'Page.astro': { [ruleId]: { count: 2 } },
  });

  expect(ours.eslint()).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(theirs.project.lint()).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('a new bug in a file with a suppressed one fails the run, also from a subfolder', () => {
  const project = UserProject.linked({ 'src/a.js': bug });
  const inSubfolder = () => project.run(project.path('node_modules/.bin/hashset-lint'), ['-f', 'json'], { cwd: 'src' });
  project.lint('--suppress-all');
  expect(JSON.parse(inSubfolder().stdout)).toMatchObject([
    { messages: [], suppressedMessages: [{ suppressions: [{ kind: 'file' }] }] },
  ]);
  project.write('src/a.js', bug + secondBug);
  expect(project.lint().status).toBe(1);
  expect(JSON.parse(inSubfolder().stdout)).toMatchObject([{ errorCount: 2, suppressedMessages: [] }]);
});

test("pruning lowers our counts, and keeps what other plugins' rules and rules that are off have", () => {
  const others = { 'no-debugger': { count: 1 }, 'hashset/no-search-in-loop': { count: 4 } };
  const counts = (count: number) => ({ [ruleId]: { count } });
  const before = {
    'a.js': { ...counts(3), ...others },
    'b.js': counts(1),
    'broken.js': counts(1),
    'gone.js': counts(1),
  };
  const project = UserProject.linked({
    'a.js': bug,
    'b.js': clean,
    'broken.js': '(',
    [BASELINE]: JSON.stringify(before),
  });
  expect(project.lint('a.js', 'b.js')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^.*3 errors more.*--prune-suppressions.*\n$/) as string,
  });
  expect(project.lint('--prune-suppressions').stderr).toBe('');
  expect(baselineOf(project)).toEqual({ 'a.js': { ...counts(1), ...others }, 'broken.js': counts(1) });
});

test('--fix leaves a suppressed report alone', () => {
  const project = UserProject.linked({
    'a.js': bug,
    [BASELINE]: JSON.stringify({ 'a.js': { [ruleId]: { count: 1 } } }),
  });
  expect(project.lint('--fix').status).toBe(0);
  expect(project.read('a.js')).toBe(bug);
});

test.for([
  ['{ "a.js": ', 'is not valid JSON'],
  ['[]', 'must be an object'],
  ['{ "a.js": { "no-debugger": { "count": "1" } } }', '"no-debugger" in "a.js" must have a "count"'],
])('the baseline %s gets one line and exit code 2, and is not overwritten', ([text = '', cause = '']) => {
  const project = UserProject.linked({ 'a.js': bug, [BASELINE]: text });
  const { status, stdout, stderr } = project.lint('--suppress-all');
  expect({ status, stdout, lines: stderr.split('\n').length - 1 }).toEqual({ status: 2, stdout: '', lines: 1 });
  expect(stderr).toContain(BASELINE);
  expect(stderr).toContain(cause);
  expect(project.read(BASELINE)).toBe(text);
});

test('the server honours the baseline until an edit brings a new bug', async () => {
  const project = UserProject.linked({
    'a.js': bug,
    [BASELINE]: JSON.stringify({ 'a.js': { [ruleId]: { count: 1 } } }),
  });
  const uri = project.uri('a.js');
  const editor = await new Editor().initialize([project.uri('.')]);
  await editor.open(uri);
  expect(await editor.diagnostics(uri)).toEqual([]);
  await editor.edit(uri, bug + secondBug);
  expect(await editor.diagnostics(uri)).toHaveLength(2);
});
