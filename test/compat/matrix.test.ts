import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { bug, checkout, UserProject, type Outcome } from '../support/user-project.js';
import { bin, npm, pack } from './install.js';

const typedOptions =
  "{ files: ['**/*.{ts,js,cjs,mjs}'], languageOptions: { parser, parserOptions: { projectService: true } } }";

const configs = {
  'default.config.mjs': "import hashset from 'eslint-plugin-hashset';\nexport default [hashset.configs.recommended];",
  'default.config.cjs': "module.exports = [require('eslint-plugin-hashset').configs.recommended];",
  'typed.config.mjs': `import parser from '@typescript-eslint/parser';\nimport hashset from 'eslint-plugin-hashset';
    export default [${typedOptions}, hashset.configs.recommended];`,
  'strict.config.mjs': `import typed from './typed.config.mjs';\nimport hashset from 'eslint-plugin-hashset';
    export default [...typed, hashset.configs.strict, { linterOptions: { reportUnusedDisableDirectives: 'off' } }];`,
  'typed.config.cjs': `const parser = require('@typescript-eslint/parser');
    module.exports = [${typedOptions}, require('eslint-plugin-hashset').configs.recommended];`,
};

const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', allowJs: true, noEmit: true, types: [] };

const rulePages = fs.readdirSync(path.join(checkout, 'docs/rules'));

/** The code on the rules' pages takes each rule through its paces, where a difference between TypeScripts would show. */
const ruleExamples = Object.fromEntries(
  rulePages.flatMap((page) =>
    [...fs.readFileSync(path.join(checkout, 'docs/rules', page), 'utf8').matchAll(/^```([jt]s)\n([^]*?)^```/gm)].map(
      ([, extension = '', code = ''], index) => [`examples/${page}-${String(index)}.${extension}`, code] as const,
    ),
  ),
);

const files = {
  ...configs,
  'package.json': '{ "name": "app", "type": "module" }',
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  ...ruleExamples,
  'examples/tsconfig.json': JSON.stringify({ compilerOptions }),
  'src/main.js': bug,
};

/** typescript-eslint needs the compiler API, which TypeScript 7 does not have. */
const toolchains = ['9', '10'].flatMap((eslint) =>
  ['5.4', '6', '7', 'none'].map((typescript) => ({ eslint, typescript, isTyped: ['5.4', '6'].includes(typescript) })),
);

function reportsOf({ stdout, stderr }: Outcome): string[] {
  expect(stdout, stderr).not.toBe('');
  return (JSON.parse(stdout) as ESLint.LintResult[])
    .flatMap(({ filePath, messages }) =>
      messages.map((it) => JSON.stringify([filePath, it.line, it.column, it.ruleId, it.message, it.fix?.text])),
    )
    .sort();
}

test.each(toolchains)('ESLint $eslint with TypeScript $typescript', ({ eslint, typescript, isTyped }) => {
  const project = new UserProject(files);
  const tools = [
    `eslint@${eslint}`,
    ...(typescript === 'none' ? [] : [`typescript@${typescript}`]),
    ...(isTyped ? ['@typescript-eslint/parser@8'] : []),
  ];
  npm(project, 'install', '--save-dev', ...tools);
  npm(project, 'install', pack(project));

  const expectMended = (linter: string, ...args: string[]) => {
    project.write('src/main.js', bug);
    expect(bin(project, linter, ...args, '--fix', 'src'), args.join(' ')).toMatchObject({ status: 0, stderr: '' });
    expect(project.must('node', ['src/main.js'])).toBe('true\n');
  };
  expectMended('hashset-lint');
  for (const config of ['default.config.mjs', 'default.config.cjs']) expectMended('eslint', '--config', config);

  if (typescript === 'none') {
    expect(fs.existsSync(project.path('node_modules/typescript'))).toBe(false);
    return;
  }
  // The user's tsc is still theirs, and accepts the library's types.
  expect(bin(project, 'tsc', '--version').stdout).toContain(`Version ${typescript}.`);
  expect(bin(project, 'tsc', '-p', '.')).toMatchObject({ status: 0, stdout: '' });
  if (!isTyped) return;

  const expected = reportsOf(bin(project, 'hashset-lint', '--preset', 'strict', '--format', 'json', 'examples'));
  for (const page of rulePages) expect(expected.join()).toContain(`hashset/${path.basename(page, '.md')}`);

  // With our own TypeScript gone, the rules can only be running on the parser's.
  fs.rmSync(project.path('node_modules/eslint-plugin-hashset/dist/typescript'), { recursive: true });
  for (const config of ['typed.config.mjs', 'typed.config.cjs']) expectMended('eslint', '--config', config);
  expect(reportsOf(bin(project, 'eslint', '--config', 'strict.config.mjs', '--format', 'json', 'examples'))).toEqual(
    expected,
  );
});
