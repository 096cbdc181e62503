import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ruleMetadata } from '../../src/engine/rule-metadata.js';
import { bin, npm } from '../compat/install.js';
import { bug, checkout, clean, docsBlock, lookup, store, UserProject } from '../support/user-project.js';

interface Diagnostic {
  readonly code: string;
  readonly message: string;
  readonly filename: string;
  readonly labels: readonly { readonly span: { readonly line: number; readonly column: number } }[];
}

interface LintResult {
  readonly filePath: string;
  readonly messages: readonly { ruleId: string; message: string; line: number; column: number }[];
}

test("oxlint, set up as the docs say, gives the command's reports and applies its fixes", () => {
  const project = UserProject.installed({
    '.oxlintrc.json': docsBlock('oxlint.md', 'json'),
    'src/bug.js': `/* é😀 */ ${bug}`,
    'src/clean.js': clean,
    'src/main.js': lookup,
    'src/store.js': store,
    'src/silenced.js': bug.replace('console', '// oxlint-disable-next-line hashset/no-native-object-keys\nconsole'),
  });
  fs.cpSync(path.join(checkout, 'examples/warehouse'), project.path('warehouse'), { recursive: true });
  npm(project, 'install', '--save-dev', 'oxlint@~1.99');

  const { status, stdout } = bin(project, 'oxlint', '--format', 'json');
  const theirs = (JSON.parse(stdout) as { diagnostics: Diagnostic[] }).diagnostics
    .filter(({ code }) => code.startsWith('hashset('))
    .map(({ code, filename, labels, message }) => [filename, labels[0]?.span.line, code.slice(8, -1), message].join());
  const ours = (JSON.parse(project.lint('--format', 'json').stdout) as LintResult[])
    .filter(({ filePath }) => !filePath.endsWith('silenced.js'))
    .flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId, message }) =>
        [path.relative(project.root, filePath), line, ruleId.replace('hashset/', ''), message].join(),
      ),
    );
  expect(status).toBe(1);
  expect(ours.length).toBeGreaterThanOrEqual(5);
  expect(theirs.sort()).toEqual(ours.sort());

  bin(project, 'oxlint', '--fix', 'src');
  expect(project.must('node', ['src/bug.js'])).toBe('true\n');
  expect(project.must('node', ['src/main.js'])).toBe('true\n');
});

test('the docs give oxlint the rules of the recommended preset', () => {
  const { rules } = JSON.parse(docsBlock('oxlint.md', 'json')) as { rules: unknown };
  const recommended = ruleMetadata.filter((rule) => rule.recommended !== 'off');
  expect(rules).toEqual(Object.fromEntries(recommended.map((rule) => [rule.id, rule.recommended])));
});
