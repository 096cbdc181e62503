import parser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import vueParser from 'vue-eslint-parser';
import { rules } from '../../rules/index.js';
import plugin from '../../src/plugin.js';
import { engineIn, lookupFrom, manifest } from '../engine/places.js';
import { bug, clean, cleanStore, lookup, ruleId, store, UserProject } from '../support/user-project.js';

const tsconfig = '{ "compilerOptions": { "allowJs": true, "lib": ["es2022"] } }';

function eslintIn(project: UserProject, config: Linter.Config, options: ESLint.Options = {}): ESLint {
  const base = { files: ['**/*.{js,ts,vue}'], settings: { hashset: { importFrom: 'hashset-core' } } };
  const overrideConfig = [plugin.configs.recommended, { ...base, ...config }];
  return new ESLint({ cwd: project.root, overrideConfigFile: true, overrideConfig, ...options });
}

const linesIn = ([result]: ESLint.LintResult[]) =>
  result?.messages.map(({ fatal, message, line }) => (fatal ? message : line));

const typed = (project: UserProject) => ({
  projectService: true,
  tsconfigRootDir: project.root,
  extraFileExtensions: ['.vue'],
});

const parsers: Record<string, (project: UserProject) => Linter.Config> = {
  'the default parser': () => ({}),
  "typescript-eslint's parser with no types": () => ({ languageOptions: { parser } }),
  'the typed parser': (project) => ({ languageOptions: { parser, parserOptions: typed(project) } }),
};

describe.each(Object.entries(parsers))('with %s', (_, configFor) => {
  const create = (files: Record<string, string>) =>
    new UserProject({ 'package.json': manifest, 'tsconfig.json': tsconfig, ...files });

  test('the reports are those of the command', async () => {
    const project = create({
      'store.js': store,
      'main.js': lookup,
      'marked.js': `\ufeff/* 😀 */ ${bug.replaceAll('\n', '\r\n')}export {};`,
    });
    const engine = engineIn(project);
    const shared = ({
      ruleId,
      severity,
      message,
      messageId,
      line,
      column,
      endLine,
      endColumn,
    }: Linter.LintMessage | ReturnType<typeof engine.lintFile>['messages'][number]) => ({
      ruleId,
      severity,
      message,
      messageId,
      line,
      column,
      endLine,
      endColumn,
    });
    const results = await eslintIn(project, configFor(project)).lintFiles('.');
    expect(results.flatMap(({ messages }) => messages).length).toBeGreaterThanOrEqual(2);
    for (const { filePath, messages } of results)
      expect(messages.map(shared)).toEqual(engine.lintFile(filePath).messages.map(shared));
  });

  test('fixes that take several passes end where those of the command do', async () => {
    const project = create({ 'a.js': `export {};\n${bug}${bug.replaceAll('seen', 'other')}` });
    const [result] = await eslintIn(project, configFor(project), { fix: true }).lintFiles('a.js');
    expect(result).toMatchObject({ messages: [], output: engineIn(project).fixFiles(['a.js'])[0]?.output });
    expect(result?.output?.match(/new HashSet/g)).toHaveLength(2);
  });

  test('unsaved text is linted, not the file on disk', async () => {
    const project = create({ 'a.js': clean });
    const eslint = eslintIn(project, configFor(project));
    expect(linesIn(await eslint.lintText(`\n\n${bug}`, { filePath: 'a.js' }))).toEqual([5]);
    expect(linesIn(await eslint.lintText(clean, { filePath: 'a.js' }))).toEqual([]);
  });
});

test('in a long-lived ESLint, reports follow changes to other files on disk', async () => {
  const project = new UserProject({ 'package.json': manifest, 'main.js': lookup });
  const eslint = eslintIn(project, {});
  const after = async (text: string) => {
    project.write('store.js', text);
    return linesIn(await eslint.lintFiles('main.js'));
  };
  expect(linesIn(await eslint.lintFiles('main.js'))).toEqual([]);
  expect([await after(store), await after(cleanStore), await after(store)]).toEqual([[2], [], [2]]);
});

test('text that was never saved does not outlive its turn', async () => {
  const eslint = eslintIn(new UserProject({ 'package.json': manifest, 'main.js': lookup, 'store.js': cleanStore }), {});
  await eslint.lintText(store, { filePath: 'store.js' });
  expect(linesIn(await eslint.lintFiles('main.js'))).toEqual([]);
});

test('text with no file, and code blocks from a processor, are linted', async () => {
  const project = new UserProject({ 'package.json': manifest, 'notes.md': bug });
  expect(linesIn(await eslintIn(project, {}).lintText(bug))).toEqual([3]);
  const processor: Linter.Processor = {
    preprocess: (text) => [{ text, filename: 'block.js' }],
    postprocess: (lists) => lists.flat(),
  };
  expect(linesIn(await eslintIn(project, { files: ['*.md'], processor }).lintFiles('notes.md'))).toEqual([3]);
});

test('a broken tsconfig.json does not stop ESLint', async () => {
  const project = new UserProject({ 'tsconfig.json': '{ "include": [', 'a.js': bug });
  expect(linesIn(await eslintIn(project, {}).lintFiles('a.js'))).toEqual([3]);
});

test('a misspelt setting is named', async () => {
  const eslint = eslintIn(new UserProject({ 'a.js': bug }), { settings: { hashset: { importfrom: 'x' } } });
  await expect(eslint.lintFiles('a.js')).rejects.toThrow('Unknown setting "settings.hashset.importfrom"');
});

describe.each([
  ['no types', '<script setup>', () => ({})],
  ['types', '<script setup lang="ts">', (project: UserProject) => ({ parser, ...typed(project) })],
])('a Vue component with %s', (_, tag, optionsFor) => {
  const component = (script: string) =>
    `<template>\n  <p>é</p>\n</template>\n\n${tag}\n${script}</script>\n<style></style>\n`;
  const run = (files: Record<string, string>, fix: boolean) => {
    const project = new UserProject({ 'package.json': manifest, 'tsconfig.json': '{ "include": ["*"] }', ...files });
    return eslintIn(
      project,
      { languageOptions: { parser: vueParser, parserOptions: optionsFor(project) } },
      { fix },
    ).lintFiles('A.vue');
  };

  test('gets its reports on the lines of the whole file, also for a collection from another file', async () => {
    expect(linesIn(await run({ 'A.vue': component(lookupFrom('./store')), 'store.ts': store }, false))).toEqual([7]);
  });

  test('gets its import inside the script', async () => {
    const [result] = await run({ 'A.vue': component(bug) }, true);
    const output = result?.output ?? '';
    expect(output).toContain(`${tag}\nimport { HashSet } from 'hashset-core';\n`);
    expect(output.replace(/import .*\n+/, '')).toBe(component(bug.replace('Set', 'HashSet')));
  });
});

test('the presets are flat config objects that follow the rules', () => {
  for (const { name, meta } of rules) {
    const { recommended } = meta.docs;
    const hasLikely = JSON.stringify(meta.schema).includes('"likely"');
    expect(plugin.configs.recommended.rules?.[`hashset/${name}`]).toBe(recommended === 'off' ? undefined : recommended);
    expect(plugin.configs.strict.rules?.[`hashset/${name}`]).toEqual(hasLikely ? ['error', { likely: true }] : 'error');
    expect(plugin.rules[name]?.meta?.docs?.url).toMatch(new RegExp(`^file:.*/docs/rules/${name}\\.md$`));
  }
  expect(plugin.configs.strict.plugins?.hashset).toBe(plugin);
});

test('import and require give the same plugin', () => {
  const script = `
    const required = require('eslint-plugin-hashset');
    import('eslint-plugin-hashset').then((imported) => {
      console.log(imported.default === required, Object.keys(required));
    });`;
  expect(UserProject.linked({ 'a.cjs': script }).must('node', ['a.cjs'])).toBe("true [ 'meta', 'rules', 'configs' ]\n");
});

test("with the typed parser the rules use the parser's program, and no program of our own", async () => {
  const project = new UserProject({ 'package.json': manifest, 'store.js': store, 'main.js': lookup });
  const program = ts.createProgram([project.path('main.js')], { allowJs: true, lib: ['lib.es2022.d.ts'] });
  project.write('store.js', cleanStore);
  const eslint = eslintIn(project, { languageOptions: { parser, parserOptions: { programs: [program] } } });
  expect((await eslint.lintFiles('main.js'))[0]?.messages).toMatchObject([{ ruleId, line: 2 }]);
});
