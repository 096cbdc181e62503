import { Linter } from 'eslint';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import plugin from '../../src/plugin.js';
import { ruleId, UserProject } from '../support/user-project.js';
import { engineIn } from './places.js';

/** Each `BUG` becomes a collection of its own, with a lookup that never matches. */
function withBugs(template: string): string {
  let count = 0;
  return template.replaceAll('BUG', () => {
    const name = `s${String(count++)}`;
    return `const ${name} = new Set(); ${name}.add({ x: 1 }); console.log(${name}.has({ x: 1 }));`;
  });
}

function hosts() {
  const project = new UserProject({ 'package.json': '{}', 'a.jsx': '' });
  const engine = engineIn(project);
  const linter = new Linter({ cwd: project.root });
  const config = [
    plugin.configs.recommended,
    { files: ['*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  ];
  const ours = <Message extends { ruleId: string | null }>(messages: readonly Message[]) =>
    messages.filter((it) => it.ruleId === ruleId);
  return (template: string) => {
    const text = withBugs(template);
    engine.setOverlay('a.jsx', text);
    const { messages, suppressed } = engine.lintFile('a.jsx');
    return {
      engine: {
        reported: ours(messages).map(({ line, column, severity }) => [line, column, severity]),
        silenced: ours(suppressed).map(({ line, justifications }) => [line, justifications]),
      },
      eslint: {
        reported: ours(linter.verify(text, config, project.path('a.jsx'))).map(({ line, column, severity }) => [
          line,
          column,
          severity,
        ]),
        silenced: ours(
          (linter as Linter & { getSuppressedMessages(): Linter.SuppressedLintMessage[] }).getSuppressedMessages(),
        ).map(({ line, suppressions }) => [line, suppressions.map((it) => it.justification)]),
      },
    };
  };
}

test.each([
  [`// eslint-disable-next-line ${ruleId} -- on purpose\nBUG\nBUG`, 1],
  [`BUG // eslint-disable-line no-console, "${ruleId}"\nBUG // eslint-disable-line no-console`, 1],
  [`/* eslint-disable-next-line\n   ${ruleId} */\nBUG`, 0],
  ['BUG /* eslint-disable-line\n */', 1],
  ['// eslint-disable\nBUG', 1],
  [`/* eslint-disable */\nBUG\n/* eslint-enable ${ruleId} */\nBUG`, 1],
  ['BUG /* eslint-disable */ BUG /* eslint-enable */ BUG', 2],
  ['/** eslint-disable */\nBUG', 1],
  ['"/* eslint-disable */"; `${1}/* eslint-disable */`; /\\/* eslint-disable */;\nBUG', 1],
  ['<p a="/* eslint-disable */">/* eslint-disable */</p>;\nBUG', 1],
  ['<p>{/* eslint-disable */}</p>;\nBUG', 0],
  ['`${1 /* eslint-disable */}`;\nBUG', 0],
  ['#!/usr/bin/env node // eslint-disable-next-line\nBUG', 1],
  ['// /* eslint-disable */\nBUG', 1],
  ['// eslint-disable-next-line\r\nBUG\rBUG', 1],
  [`BUG\n/* eslint ${ruleId}: "off" */`, 0],
  [`/* eslint no-console: 2, ${ruleId}: [1, { likely: true }] */\nBUG`, 1],
])('comments silence what they do in ESLint: %j', (template, remaining) => {
  const { engine, eslint } = hosts()(template);
  expect(engine).toEqual(eslint);
  expect(engine.reported).toHaveLength(remaining);
});

test('random runs of comments silence what they do in ESLint', () => {
  const lint = hosts();
  const comment = fc
    .tuple(
      fc.constantFrom('disable', 'enable', 'disable-line', 'disable-next-line'),
      fc.constantFrom('', ruleId, 'no-console', `no-console, ${ruleId}`),
      fc.constantFrom('', ' -- why'),
      fc.boolean(),
    )
    .map(([kind, rules, why, isBlock]) =>
      isBlock ? `/* eslint-${kind} ${rules}${why} */` : `// eslint-${kind} ${rules}${why}\n`,
    );
  const parts = fc.array(fc.oneof(comment, fc.constantFrom('BUG', 'BUG\n', '\n')), { minLength: 6, maxLength: 16 });
  const agree = fc.property(parts, (template) => {
    const { engine, eslint } = lint(template.join(' '));
    expect(engine).toEqual(eslint);
  });
  fc.assert(agree, { seed: 1, numRuns: 40 });
});

test('a comment that configures a misspelt rule is reported, and the rules still run', () => {
  const engine = engineIn(new UserProject({ 'a.js': withBugs('/* eslint hashset/no-native-object-key: 0 */\nBUG') }));
  expect(engine.lintFile('a.js').messages).toMatchObject([
    { line: 1, fatal: true, message: expect.stringContaining(`Did you mean "${ruleId}"?`) as string },
    { line: 2, ruleId },
  ]);
});
