import parser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import svelteParser from 'svelte-eslint-parser';
import { expect, test } from 'vitest';
import vueParser from 'vue-eslint-parser';
import plugin from '../../src/plugin.js';
import { engineIn } from '../engine/places.js';
import { PAGES, projectOf, SEEN } from '../project/translation/components.js';
import type { UserProject } from '../support/user-project.js';

function eslintIn(project: UserProject, more: Linter.Config[], fix = false): ESLint {
  const settings = { hashset: { importFrom: 'hashset-core' } };
  const overrideConfig = [plugin.configs.components, plugin.configs.recommended, { settings }, ...more];
  return new ESLint({ cwd: project.root, overrideConfigFile: true, overrideConfig, fix });
}

test.for<[string, Linter.Config[]]>([
  ['no parser', []],
  [
    "the frameworks' parsers",
    [
      { files: ['**/*.vue'], languageOptions: { parser: vueParser } },
      { files: ['**/*.svelte'], languageOptions: { parser: svelteParser } },
    ],
  ],
])('with %s, components get the reports and the fixes of the command', async ([, parsers]) => {
  const project = projectOf(PAGES);
  const names = Object.keys(PAGES).sort();
  const engine = engineIn(project);
  const essence = ({
    messages,
  }: {
    messages: readonly Pick<Linter.LintMessage, 'message' | 'line' | 'column' | 'endColumn'>[];
  }) => messages.map(({ message, line, column, endColumn }) => ({ message, line, column, endColumn }));
  const lint = async (fix: boolean) =>
    (await eslintIn(project, parsers, fix).lintFiles('.')).sort((a, b) => (a.filePath < b.filePath ? -1 : 1));

  const reports = (await lint(false)).map(essence);
  expect(reports.flat()).toHaveLength(6);
  expect(reports).toEqual(names.map((name) => essence(engine.lintFile(name))));
  expect((await lint(true)).map(({ output }) => output)).toEqual(engine.fixFiles(names).map(({ output }) => output));
});

test("with no parser, our rules' comments work in scripts and markup, and other rules' draw no complaint", async () => {
  const text = PAGES['Page.vue']
    .replace('  <p v-for', '<!-- eslint-disable-next-line hashset/no-native-object-keys -->\n<p v-for')
    .replace('const inScript', '/* eslint-disable vue/no-dupe-keys */\n// eslint-disable-next-line\nconst inScript');
  const [result] = await eslintIn(projectOf({ 'A.vue': text }), []).lintFiles('.');
  expect(result).toMatchObject({ messages: [], suppressedMessages: [{}, {}] });
});

test("with the typed parser, a module's set is reported for what a template does with it", async () => {
  const project = projectOf({
    'package.json': '{ "type": "module", "dependencies": { "vue": "3" } }',
    'tsconfig.json': '{}',
    'store.ts': `export ${SEEN}`,
    'A.vue': "<script setup>import { seen } from './store';</script><template>{{ seen.has({ x: 1 }) }}</template>",
  });
  const languageOptions = { parser, parserOptions: { projectService: true, tsconfigRootDir: project.root } };
  const [result] = await eslintIn(project, [{ files: ['**/*.ts'], languageOptions }]).lintFiles('store.ts');
  expect(result?.messages).toMatchObject([{ message: expect.stringContaining('A.vue:1') as string }]);
});
