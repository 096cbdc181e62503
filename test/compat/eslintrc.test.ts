import { expect, test } from 'vitest';
import { bug, ruleId, UserProject } from '../support/user-project.js';
import { bin, npm, pack } from './install.js';

function projectWith(tools: readonly string[], files: Readonly<Record<string, string>>): UserProject {
  const project = new UserProject({ 'package.json': '{ "name": "app", "type": "module" }', 'main.js': bug, ...files });
  npm(project, 'install', '--save-dev', ...tools);
  npm(project, 'install', '--save-dev', pack(project));
  return project;
}

test.each(['8.0.0', '8'])('ESLint %s fixes a bug with the .eslintrc that init writes', (version) => {
  const project = projectWith([`eslint@${version}`], {});
  expect(bin(project, 'hashset-lint', 'init').stdout).toContain('Wrote .eslintrc.json');
  expect(bin(project, 'eslint', 'main.js').stdout).toContain(ruleId);
  expect(bin(project, 'eslint', '--fix', 'main.js')).toMatchObject({ status: 0, stderr: '' });
  expect(project.must('node', ['main.js'])).toBe('true\n');
});

test('ESLint 8 runs the strict preset with the typed parser', () => {
  const eslintrc = {
    root: true,
    parser: '@typescript-eslint/parser',
    parserOptions: { project: true },
    extends: ['plugin:hashset/strict-legacy'],
  };
  const project = projectWith(['eslint@8', 'typescript@5.4', '@typescript-eslint/parser@7'], {
    '.eslintrc.json': JSON.stringify(eslintrc),
    'tsconfig.json': '{ "compilerOptions": { "target": "es2022" } }',
    'main.ts': `${bug}export {};\n`,
  });
  expect(bin(project, 'hashset-lint', 'init').stdout).toContain('.eslintrc.json uses the plugin already');
  expect(bin(project, 'eslint', 'main.ts')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(ruleId) as string,
  });
});
