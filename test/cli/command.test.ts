import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { packageVersion } from '../../src/project/installation.js';
import { bug, checkout, clean, cli, ruleId, UserProject } from '../support/user-project.js';

const settings = (hashset: object, rest = {}) => ({
  'package.json': JSON.stringify({ type: 'module', hashset, ...rest }),
});

test('--version and --help answer and succeed', () => {
  const project = UserProject.linked();
  expect(project.lint('--version')).toEqual({ status: 0, stdout: `${packageVersion}\n`, stderr: '' });
  expect(project.lint('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--fix[^]*--staged[^]*init[^]*lsp/) as string,
  });
});

test('every flag in the help is in the docs', () => {
  const page = fs.readFileSync(path.join(checkout, 'docs/cli.md'), 'utf8');
  const flags =
    UserProject.linked()
      .lint('--help')
      .stdout.match(/--[a-z-]+/g) ?? [];
  expect(flags.filter((flag) => !page.includes(flag))).toEqual([]);
});

test.each([
  [['--fxi'], {}, "unknown option '--fxi'"],
  [['--format', 'xml'], {}, 'stylish, json, sarif, github'],
  [['--preset', 'lax'], {}, 'recommended, strict'],
  [['--max-warnings', 'few'], {}, 'whole number'],
  [['absent\n.ts'], {}, 'No such file or folder: absent'],
  [[], { 'tsconfig.json': '{ "include": [' }, 'tsconfig.json:1:'],
  [[], settings({ presets: 'strict' }), 'unknown setting "presets"'],
])('%j with %j gets one line and exit code 2', (args, files, cause) => {
  const { status, stdout, stderr } = UserProject.linked({ 'a.js': bug, ...files }).lint(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^hashset-lint: .*\n$/);
  expect(stderr).toContain(cause);
});

test('a clean project is met with silence', () => {
  expect(UserProject.linked({ 'a.js': clean }).lint()).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('a file that does not parse is reported, and the rest are still linted', () => {
  const { status, stdout } = UserProject.linked({ 'a.js': 'const = ;', 'données 名.js': bug }).lint('--format', 'json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([{ fatalErrorCount: 1 }, { messages: [{ ruleId, line: 3 }] }]);
});

test('warnings fail a run only past --max-warnings', () => {
  const project = UserProject.linked({ 'a.js': bug, ...settings({ rules: { [ruleId]: 'warn' } }) });
  expect([project.lint().status, project.lint('--max-warnings', '1').status]).toEqual([0, 0]);
  expect(project.lint('--max-warnings', '0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Too many warnings') as string,
  });
});

test('named files that are ignored or in another language are skipped with a word, as hooks pass such files', () => {
  const project = UserProject.linked({ '.gitignore': 'a.js\n', 'a.js': bug, 'notes.md': '' });
  expect(project.lint('a.js', 'notes.md')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/a\.js .*ignored.*\n.*notes\.md /) as string,
  });
});

test('--fix writes no import of a dev dependency', () => {
  const devDependencies = { 'eslint-plugin-hashset': '*' };
  const project = UserProject.linked({ 'a.js': bug, ...settings({}, { devDependencies }) });
  expect([project.lint('--fix').status, project.read('a.js')]).toEqual([1, bug]);
});

test('--fix-suggestions does write one, and warns once', () => {
  const devDependencies = { 'eslint-plugin-hashset': '*' };
  const project = UserProject.linked({ 'a.js': bug, 'b.js': bug, ...settings({}, { devDependencies }) });
  expect(project.lint('--fix-suggestions').stderr).toMatch(
    /^hashset-lint: .*eslint-plugin-hashset.*production.*init.*\n$/,
  );
  expect(project.must('node', ['a.js'])).toBe('true\n');
});

test('--fix has nothing to say of a production dependency', () => {
  const project = UserProject.linked({
    'a.js': bug,
    ...settings({}, { dependencies: { 'eslint-plugin-hashset': '*' } }),
  });
  expect(project.lint('--fix')).toMatchObject({ status: 0, stderr: '' });
  expect(project.must('node', ['a.js'])).toBe('true\n');
});

test('a read-only file keeps its text and its report, and the others are fixed', () => {
  const project = UserProject.linked({ 'a.js': bug, 'b.js': bug });
  fs.chmodSync(project.path('a.js'), 0o444);
  const { status, stdout, stderr } = project.lint('--fix', '--format', 'json');
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: `hashset-lint: ${project.path('a.js')} was not fixed: it is read-only.\n`,
  });
  expect(JSON.parse(stdout)).toMatchObject([
    { messages: [{ line: 3 }] },
    { messages: [], output: project.read('b.js') },
  ]);
  expect(project.read('a.js')).toBe(bug);
});

test('a reader that has gone causes no message, and the exit code stands', () => {
  const project = UserProject.linked({ 'a.js': bug });
  expect(project.run('bash', ['-c', 'node "$0" | true; exit "${PIPESTATUS[0]}"', cli])).toMatchObject({
    status: 1,
    stderr: '',
  });
});

test.runIf(fs.existsSync('/dev/full'))('output that cannot be written is a failure with a cause', () => {
  expect(UserProject.linked({ 'a.js': bug }).run('bash', ['-c', 'node "$0" > /dev/full', cli])).toMatchObject({
    status: 2,
    stderr: 'hashset-lint: The output could not be written: no space left on device.\n',
  });
});

test('a named pipe is not read, so it cannot hang the run', () => {
  const project = UserProject.linked({ 'a.js': `${bug}import './pipe.js';\n` });
  project.must('mkfifo', ['pipe.js']);
  expect(JSON.parse(project.lint('--format', 'json').stdout)).toMatchObject([{ errorCount: 1 }]);
});

test('a cache of compiled code that is damaged, or of another build, is replaced', () => {
  const project = new UserProject({ 'copy/package.json': fs.readFileSync(path.join(checkout, 'package.json')) });
  const filter = (entry: string) => !/(?:cache|\.tmp)$/.test(entry);
  fs.cpSync(path.join(checkout, 'dist'), project.path('copy/dist'), { recursive: true, filter });
  const run = () => project.run('node', ['copy/dist/cli.js', 'absent']).stderr;
  run();
  const caches = fs.readdirSync(project.path('copy/dist/cache')).map((name) => project.path(`copy/dist/cache/${name}`));
  for (const cache of caches) fs.truncateSync(cache, 100);
  expect(run()).toContain('No such file');
  expect(caches.map((cache) => fs.statSync(cache).size > 100)).toEqual([true, true]);

  const built = project.read('copy/dist/command.cjs');
  project.write('copy/dist/command.cjs', built.replace(/^\/\/ ./, '// z').replaceAll('No such file', 'NO SUCH FILE'));
  expect(run()).toContain('NO SUCH FILE');
});
