import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import plugin from '../../src/plugin.js';
import { engineIn } from '../engine/places.js';
import { bug, clean, ruleId, UserProject } from '../support/user-project.js';

const asWarning = ['--rule', `${ruleId}: warn`];

test('--rule sets a severity over the settings, and a later one wins', () => {
  const project = UserProject.linked({ 'a.js': bug });
  const { status, stdout } = project.lint(
    '--rule',
    'no-native-object-keys: off',
    '--rule',
    `{"${ruleId}": [1, {"likely": true}]}`,
  );
  expect(status).toBe(0);
  expect(stdout).toContain('1 warning');
});

test('--quiet neither shows nor fixes a warning, but --max-warnings still counts it', () => {
  const project = UserProject.linked({ 'a.js': bug });
  expect(project.lint('--quiet', '-f', 'json', ...asWarning)).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
  expect(project.lint('--quiet', '--fix', '--max-warnings', '0', ...asWarning)).toMatchObject({
    status: 1,
    stdout: '',
  });
  expect(project.read('a.js')).toBe(bug);
  expect(project.lint('--quiet').status).toBe(1);
});

test("--explain prints a rule's page", () => {
  const { status, stdout } = UserProject.linked().lint('--explain', ruleId);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^# .*no-native-object-keys[^]*```/);
  expect(stdout).not.toContain('<!--');
});

test.for([
  [['--rule', 'no-linear-lookups: off'], '--rule: unknown rule "no-linear-lookups". Did you mean "no-linear-lookup"?'],
  [['--rule', 'no-linear-lookup'], 'such as "no-linear-lookup: error"'],
  [['--rule', 'no-linear-lookup: loud'], 'severity'],
  [['--explain', '../cli'], 'unknown rule "../cli"'],
  [['--suppress-all', '--prune-suppressions'], 'cannot be used with'],
] as const)('%j gets one line and exit code 2', ([args, cause]) => {
  const { status, stdout, stderr } = UserProject.linked().lint(...args);
  expect({ status, stdout, lines: stderr.split('\n').length - 1 }).toEqual({ status: 2, stdout: '', lines: 1 });
  expect(stderr).toContain(cause);
});

describe('--report-unused-disable-directives', () => {
  const other = 'hashset/no-key-mutation';
  const above = (comment: string, code: string) => code.replace('console', `${comment}\nconsole`);

  test.for([
    above(`// eslint-disable-next-line ${ruleId}`, bug),
    above(`// eslint-disable-next-line ${ruleId} -- a reason`, clean),
    above(`// eslint-disable-next-line ${ruleId}, ${other}`, bug),
    above(`/* eslint-disable ${ruleId}, ${other} */`, clean),
    above(`/* eslint-disable ${ruleId} */\n// eslint-disable-next-line ${ruleId}`, bug),
    above(`/* eslint-enable ${ruleId} */`, clean),
  ])('says what ESLint says of %j', (text) => {
    const project = new UserProject({ 'a.js': text });
    const config = [plugin.configs.recommended, { linterOptions: { reportUnusedDisableDirectives: 'error' } } as const];
    const theirs = new Linter({ cwd: project.root }).verify(text, config, project.path('a.js'));
    const ours = engineIn(project, { reportsUnusedDirectives: true }).lintFile('a.js').messages;
    const essence = ({
      message,
      line,
      column,
      severity,
    }: Pick<Linter.LintMessage, 'message' | 'line' | 'column' | 'severity'>) => [message, line, column, severity];
    expect(ours.map(essence)).toEqual(theirs.map(essence));
  });

  test("fails the run, and --fix takes out what is ours and leaves other plugins' rules", () => {
    const kept = '// eslint-disable-next-line\nb();\n';
    const text = `/* eslint-disable ${other} */\r\na(); // eslint-disable-line ${ruleId}\n// eslint-disable-next-line ${other}, no-undef -- why\n${kept}/* eslint-enable ${other} */\n`;
    const project = UserProject.linked({ 'a.js': text });
    expect([project.lint().status, project.lint('--report-unused-disable-directives').status]).toEqual([0, 1]);
    expect(project.lint('--report-unused-disable-directives', '--fix').status).toBe(0);
    expect(project.read('a.js')).toBe(`a();\n// eslint-disable-next-line no-undef -- why\n${kept}`);
  });
});

test('--fix-suggestions applies what --fix leaves, and the program then gives the right answer', () => {
  const search = 'const cells = [{ x: 1 }];\nconsole.log(cells.includes({ x: 1 }));\n';
  const escaping = `${bug.replaceAll('seen', 'shared')}globalThis.keep?.(shared);\n`;
  const project = UserProject.linked({ 'a.js': search + escaping + bug });
  expect(project.lint('--fix').status).toBe(1);
  expect(project.must('node', ['a.js'])).toContain('false');
  expect(project.lint('--fix-suggestions').status).toBe(0);
  expect(project.must('node', ['a.js'])).toBe('true\ntrue\ntrue\n');
});
