import { compile } from 'svelte/compiler';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import type { Message } from '../../../src/engine/result.js';
import { parseCode } from '../../../src/project/translation/script.js';
import { staysReactive } from '../../../src/project/translation/svelte/runes.js';
import { engineIn } from '../../engine/places.js';
import { checkout, UserProject } from '../../support/user-project.js';
import { answersIn, fixed, PAGES, projectOf, SEEN } from './components.js';

const FRAMEWORKS = {
  vue: {
    compile: (source: string) => compileScript(parse(source).descriptor, { id: 'page', inlineTemplate: true }).content,
    render: `import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      console.log(await renderToString(createSSRApp(Page)));`,
  },
  svelte: {
    compile: (source: string) => compile(source, { generate: 'server' }).js.code,
    render: "import { render } from 'svelte/server';\nconsole.log(render(Page).body);",
  },
};

test.for(['vue', 'svelte'] as const)('a bug in a script and one in a template are fixed, as %s shows', (framework) => {
  const name = `Page.${framework}` as const;
  const project = projectOf({ [name]: PAGES[name] });
  const site = new UserProject({ 'main.mjs': `import Page from './page.mjs';\n${FRAMEWORKS[framework].render}` });
  site.borrow(framework);
  site.link('node_modules/hashset-core', `${checkout}/src/core`);
  const render = () => {
    site.write('page.mjs', FRAMEWORKS[framework].compile(project.read(name)));
    return answersIn(site.must('node', ['main.mjs']));
  };

  expect(render()).toEqual(['no', 'no', 'no']);
  expect(project.run('node', [`${checkout}/dist/cli.js`, '--fix'])).toMatchObject({ status: 0 });
  expect(render()).toEqual(['yes', 'yes', 'yes']);
});

function withFirstFix(text: string, report: Message | undefined): string {
  const { edits = [] } = [report, ...(report?.suggestions ?? [])].find((it) => it?.edits.length) ?? {};
  return edits.reduceRight((all, edit) => all.slice(0, edit.range[0]) + edit.text + all.slice(edit.range[1]), text);
}

const IMPORT = "import { HashSet } from 'hashset-core';";
const CELLS = 'const cells = [{ x: 1, y: 2 }];';

test.for(Object.entries(PAGES))('a fix to %s changes no other byte, also with CRLF', ([name, text]) => {
  const crlf = text.replaceAll('\n', '\r\n');
  const output = fixed({ [name]: crlf }) ?? '';
  expect(output).toMatch(/(?:<script.*>|^---)\r\n *import \{ HashSet \} from 'hashset-core';\r\n/);
  expect(output.replace(/import .*\s+/, '')).toBe(crlf.replaceAll('new Set', 'new HashSet'));
});

test('a fix inside a template leaves its refs unwrapped', () => {
  const page = (code: string) =>
    `<script setup>\nimport { computed } from 'vue';\n${CELLS}\nconst x = computed(() => 1);\n</script>\n<template><p v-if="${code}" /></template>`;
  const [report] = engineIn(projectOf({ 'A.vue': page('cells.includes({ x, y: 2 })') })).lintFile('A.vue').messages;
  const output = withFirstFix(page('cells.includes({ x, y: 2 })'), report);
  expect(output).toMatch(/v-if="cells\.some\(.*\bx\b.*\)" \/>/);
  expect(output).not.toMatch(/\.value|[^\n -~]/);
});

test('a set that a template makes gets its import in the script, or no fix where the template cannot see one', () => {
  const template = '<template>{{ new Set([{ x: 1 }]).has({ x: 1 }) }}</template>\n';
  expect(fixed({ 'A.vue': `${template}<script setup></script>` })).toBe(
    `${template.replace('Set', 'HashSet')}<script setup>\n${IMPORT}\n</script>`,
  );
  expect(fixed({ 'A.vue': `${template}<script>\nexport default {};\n</script>` })).toBeUndefined();
  expect(fixed({ 'A.vue': template })).toBeUndefined();
});

test('a set that the template hands to unseen code is not changed', () => {
  const page = (template: string) =>
    `<script setup>\n${SEEN}\nseen.has({ x: 1 });\n</script><template>${template}</template>`;
  expect(fixed({ 'A.vue': page('{{ seen.size }}') })).toContain('new HashSet');
  expect(fixed({ 'A.vue': page('<Unknown :cells="seen" />') })).toBeUndefined();
});

test.for([
  'data: () => ({ seen: new Set([{ x: 1 }]) })',
  'data() { return { seen: null }; }, created() { this.seen = new Set([{ x: 1 }]); }',
])('a set that Vue observes gets no HashSet, whose lookups Vue would not track: %s', (options) => {
  const page = `<script>export default { ${options} };</script><template>{{ seen.has({ x: 1 }) }}</template>`;
  const { messages } = engineIn(projectOf({ 'A.vue': page })).lintFile('A.vue');
  expect(messages).toMatchObject([
    { edits: [], suggestions: [], message: expect.stringContaining('string') as string },
  ]);
});

test('v-for reaches the values of an object', () => {
  const script = '<script setup>\nconst sets = { a: new Set([{ x: 1 }]) };\nsets.a.has({ x: 1 });\n</script>';
  const page = (body: string) => `${script}<template><p v-for="set in sets">${body}</p></template>`;
  expect(fixed({ 'A.vue': page('{{ set.size }}') })).toContain('new HashSet');
  expect(fixed({ 'A.vue': page('<Unknown :cells="set" />') })).toBeUndefined();
});

test('a key that the template changes is not hashed by value', () => {
  const page = (markup: string) => `<script>\n${SEEN}\nseen.has({ x: 1 });\n</script>${markup}`;
  expect(fixed({ 'A.svelte': page('{#each seen as cell}{cell.x}{/each}') })).toContain('new HashSet');
  expect(fixed({ 'A.svelte': page('{#each seen as cell}<input bind:value={cell.x} />{/each}') })).toBeUndefined();
});

test.for([
  ['const seen = new Set();', 'const hash = Hash.struct({ seen: 1 }); const seen = new HashSet([], hash);', true],
  ['let flags = {}; flags[id] = true;', 'let flags = new Set(); flags.add(id);', false],
  ['let ids = []; f(() => ids.includes(a));', 'let ids = []; const set = new Set(ids); f(() => set.has(a));', false],
] as const)('whether Svelte still redraws when %j becomes %j: %s', ([before, after, expected]) => {
  expect(staysReactive(parseCode(before, ts.ScriptKind.JS), parseCode(after, ts.ScriptKind.JS))).toBe(expected);
});

test('a method of the options API is fixed in its own layout', () => {
  const page = (body: string) =>
    `<script>\nexport default {\n  methods: {\n    unique(all) {\n${body}      return out\n    },\n  },\n}\n</script>\n`;
  const loop =
    '      const out = []\n      for (const a of all) {\n        if (!out.includes(a)) out.push(a)\n      }\n';
  const project = projectOf({ 'A.vue': page(loop) });
  const [report] = engineIn(project, { preset: 'strict' }).lintFile('A.vue').messages;
  expect(withFirstFix(page(loop), report)).toBe(page('      const out = [...new Set(all)]\n'));
});

test("each of an Astro page's modules gets its own import, and an inline script none", () => {
  const code = `${SEEN}\nconsole.log(seen.has({ x: 1 }));\n`;
  const output = fixed({
    'A.astro': `---\n${code}---\n<script>\n${code}</script>\n<script is:inline>\n${code}</script>\n`,
  });
  const mended = `${IMPORT}\n${code.replace('Set', 'HashSet')}`;
  expect(output?.replaceAll('\n\n', '\n')).toBe(
    `---\n${mended}---\n<script>\n${mended}</script>\n<script is:inline>\n${code}</script>\n`,
  );
});
