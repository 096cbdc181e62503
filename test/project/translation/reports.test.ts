import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engineIn } from '../../engine/places.js';
import { type Marked, markReports, PAGES, projectOf, SEEN } from './components.js';

const MISS = 'seen.has(«{ x: 1 }»)';

/** A set that another file misuses is reported where it is made too. */
const SHARED = SEEN.replace('new Set()', '«$&»');
const STORE = `export ${SHARED}\n`;

/** One case for each piece of code, since only a set's first miss in a file is reported. */
const apiece = (pieces: readonly string[], filesOf: (piece: string) => Marked) =>
  Object.fromEntries(pieces.map((piece) => [piece, filesOf(piece)]));

function each(cases: Record<string, Marked>): void {
  test.for(Object.entries(cases))('%s', ([, files]) => {
    expect(markReports(files)).toEqual(files);
  });
}

describe('Vue with <script setup>', () => {
  const vue = (script: string, template: string, lang = '') =>
    `<template>\n${template}\n</template>\n<script setup${lang}>\n${script}\n</script>\n<style lang="scss">a { b: { c: d } }</style>\n`;
  const one = (script: string, template: string) => ({ 'A.vue': vue(script, template) });
  const REF = "import { ref } from 'vue';\nconst seen = ref(new Set([{ x: 1 }]));";
  const parent = vue(`import MyCell from './MyCell.vue';\n${SHARED}`, '<my-cell :is-seen="seen" />');

  each({
    'an interpolation': one(SEEN, `<p>😀 &amp; {{ ${MISS} }}</p>`),
    ...apiece(
      [
        `<p v-if="${MISS}" />`,
        `<p v-if="a" /><!-- c --><p v-else-if="b &amp;&amp; c" /><p v-else v-show="${MISS}" />`,
        `<p :class="{ on: ${MISS} }" />`,
        `<p @click="a(); ${MISS} // b" />`,
        `<p v-for="({ a }, b) of c.filter(() => ${MISS})" />`,
      ],
      (template) => one(SEEN, template),
    ),
    'a ref is unwrapped': one(REF, `{{ ${MISS} }}`),
    'a ref that is imported automatically': one(REF.replace(/import.*/, ''), `{{ ${MISS} }}`),
    'a ref in a shorthand property': one(`${REF}\nconst x = ref(1);`, '{{ seen.has(«{ x }») }}'),
    'an imported set': { ...one("import { seen } from './store';", `{{ ${MISS} }}`), 'store.js': STORE },
    'an imported ref': {
      ...one("import { seen } from './store';", `{{ ${MISS} }}`),
      'store.js': REF.replace('const', 'export const').replace(/new .*\]\)/, '«$&»'),
    },
    'the items of v-for are those of the list': one(
      'const cells = [{ x: 1 }];\nconst seen = new Set(cells);',
      '<p v-for="(cell, i) in cells">{{ seen.has(cell) }} {{ seen.has(«{ ...cell }») }}</p>',
    ),
    'the values of an object in v-for': one(
      'const byName = { a: { x: 1 } };\nconst seen = new Set([byName.a]);',
      '<p v-for="cell in byName">{{ seen.has(cell) }}</p>',
    ),
    'a loop or a slot hides a name': one(
      SEEN,
      '<p v-for="seen in a">{{ seen.has({ x: 1 }) }}</p><X #row="{ seen }">{{ seen.has({ x: 1 }) }}</X>',
    ),
    'a handler stores the key that the template looks up': one(
      'const seen = new Set([{ x: 2 }]);\nconst cell = { x: 1 };',
      '<p @click="seen.add(cell)">{{ seen.has(cell) }}</p>',
    ),
    "a function's argument comes from the template": one(
      `${SEEN}\nconst isSeen = (cell) => seen.has(«cell»);`,
      '{{ isSeen({ x: 1 }) }}',
    ),
    'a function that is also a handler has unknown arguments': one(
      `const seen = new Set();\nfunction toggle(cell) { if (!seen.delete(cell)) seen.add(cell); }`,
      '<X @pick="toggle" />',
    ),
    'a prop that the template reads': {
      'MyCell.vue': vue("defineProps(['isSeen']);", '<p>{{ isSeen.has(«{ x: 1 }») }}</p>'),
      'A.vue': parent,
    },
    'a typed prop that the script reads': {
      'MyCell.vue': vue(
        'interface Props { isSeen: Set<{ x: number }> }\nconst { isSeen } = defineProps<Props>();\nconst is = isSeen.has(«{ x: 1 }»);',
        '',
        ' lang="ts" generic="T extends A<B>"',
      ),
      'A.vue': parent,
    },
    'a module that imports from a component': {
      'src/A.vue': `<script>\n${STORE}</script>`,
      'src/a.js': `import { seen } from './A.vue';\n${MISS};`,
      'src/b.js': `import { seen } from '@/A';\n${MISS};`,
    },
    'a comment in markup silences the next line': one(
      SEEN,
      `<!-- eslint-disable-next-line -->\n{{ seen.has({ x: 1 }) }}\n{{ new Set([{ x: 1 }]).has(«{ x: 1 }») }}`,
    ),
  });
});

describe('Vue with the options API', () => {
  const one = (options: string, template = '') => ({
    'A.vue': `<template><div>${template}</div></template>\n<script>\nexport default {\n${options}\n};\n</script>\n`,
  });
  const DATA = 'data() { return { seen: new Set([{ x: 1 }]) }; },';

  each({
    ...apiece(
      [
        `methods: { a() { return this.${MISS}; } }`,
        `methods: { 'a-b': async function () { return this.${MISS}; }, ...more }`,
        `computed: { a: { get() { return this.${MISS}; }, set(b) {} } }`,
        `watch: { 'a.b': { handler() { return this.${MISS}; } } }`,
        `mounted() { this.${MISS}; }`,
      ],
      (options) => one(DATA + options),
    ),
    'data in the template': one(DATA, `{{ ${MISS} }}`),
    'what setup returns': one(`setup() { ${SEEN} return { seen }; }`, `{{ ${MISS} }}`),
    'a computed value is one object': one(
      'data: () => ({ seen: new Set() }), computed: { key() { return { x: 1 }; } }, methods: { a() { this.seen.add(this.key); return this.seen.has(this.key); } }',
    ),
    'a method may store the key': one(
      `${DATA} methods: { mark(key) { this.seen.add(key); }, a() { const key = { x: 1 }; this.mark(key); return this.seen.has(key); } }`,
    ),
    'a prop of a registered component': {
      'B.vue': `<template><p>{{ ${MISS} }}</p></template><script>export default { props: { seen: Set } };</script>`,
      'A.vue': `<template><x-b :seen="seen" /></template><script>import B from './B'; export default { components: { XB: B }, ${DATA.replace(/new .*\]\)/, '«$&»')} };</script>`,
    },
    'a class component': {
      'A.vue': `<template>{{ ${MISS} }}</template><script lang="ts">@Component export default class A extends Vue { seen = new Set([{ x: 1 }]); }</script>`,
    },
  });
});

describe('Svelte', () => {
  const svelte = (script: string, markup: string) =>
    `<script lang="ts">\n${script}\n</script>\n${markup}\n<style lang="scss">a { b: { c: d } }</style>`;
  const one = (script: string, markup = '') => ({ 'A.svelte': svelte(script, markup) });
  const parent = svelte(`import B from '$lib/B.svelte';\n${SHARED}`, '<B {seen} />');

  each({
    ...apiece(
      [
        `😀{#if a}{:else if ${MISS}}{/if}`,
        `{#if a}{@const b = (${MISS})}{/if}`,
        `{#await a then b}{${MISS}}{:catch c}{/await}`,
        `<p class:on={${MISS}}></p>`,
        `<p title="a {${MISS}}"></p>`,
        `<p onclick={() => ${MISS}}></p>`,
        `<p use:tip={${MISS}}></p>`,
        `<X let:item={{ a }}>{#key a}{@html ${MISS}}{/key}</X>`,
      ],
      (markup) => one(SEEN, markup),
    ),
    'the items of {#each} are those of the list': one(
      'const cells = [{ x: 1 }];\nconst seen = new Set(cells);',
      '{#each cells as cell, i (cell.x)}{seen.has(cell)}{seen.has(«{ ...cell }»)}{/each}',
    ),
    'a snippet is a function': one(SEEN, '{#snippet row(cell)}{seen.has(«cell»)}{/snippet}{@render row({ x: 1 })}'),
    '$state and $derived': one(
      `let cells = $state([{ x: 1 }]);\nconst seen = $derived(new Set(cells));\nlet more = $state<Set<object>>(new Set([{ x: 1 }]));`,
      `{${MISS}} {more.has(«{ x: 1 }»)} {seen.has(cells[0])}`,
    ),
    '$: declares a variable': one('$: seen = new Set([{ x: 1 }]);', `{${MISS}}`),
    '$: runs after the rest of the script': one(
      'const seen = new Set([{ x: 2 }]);\nconst key = { x: 1 };\n$: has = seen.has(key);\nseen.add(key);',
    ),
    'a prop by $props': { 'src/lib/B.svelte': svelte('let { seen } = $props();', `{${MISS}}`), 'src/A.svelte': parent },
    'a prop by export let': { 'src/lib/B.svelte': svelte('export let seen;', `{${MISS}}`), 'src/A.svelte': parent },
    'a bound value may be any': one(`${SEEN}\nlet cell = { x: 1 };`, '<X bind:cell />{seen.has(cell)}'),
    'a module with runes': {
      'store.svelte.ts': 'export const seen = $state(«new Set([{ x: 1 }])»);',
      ...one("import { seen } from './store.svelte';", `{${MISS}}`),
    },
  });
});

describe('Astro', () => {
  each({
    'the frontmatter': { 'A.astro': `---\n${SEEN}\nif (${MISS}) return Astro.redirect('/é');\n---\n` },
    ...apiece(
      [
        `<!doctype html>\n<p title="😀" class={${MISS}}></p>`,
        '😀 > {[1].map((é) => <b>{seen.has(«{ x: é }»)}</b>)}',
        `<br>\n<!-- a -->\n{${MISS}}`,
      ],
      (markup) => ({ 'A.astro': `---\n${SEEN} // 😀\n---\n${markup}` }),
    ),
    'a prop': {
      'B.astro': `---\nconst { seen } = Astro.props;\n---\n{${MISS}}`,
      'A.astro': `---\nimport B from './B.astro';\n${SHARED}\n---\n<B {seen} />`,
    },
    'what only TypeScript without JSX can say': {
      'A.astro': `---\nconst id = <T>(a: T) => a;\n---\n<script>\nconst b = <HTMLElement>document.body;\n${SEEN}\n${MISS};\n</script>`,
    },
    "a browser's script has names of its own": {
      'A.astro': `---\nconst seen = { has: () => true };\n---\n{seen.has({ x: 1 })}\n<script>\n${SEEN}\n${MISS};\n</script>`,
    },
  });
});

test.for([
  ['A.vue', '<template>\n<p :a="b +" />\n</template>', 2],
  ['A.vue', '<template></template>\n<script>\nlet a = ;\n</script>', 3],
  ['A.vue', '\n<script>\nlet a;\n', 2],
  ['A.svelte', '<p>\n{#if a}\n</p>', 3],
  ['A.astro', '---\nlet a;\n---\n<p>\n{a +}</p>', 5],
] as const)('a syntax error in %s is reported on its line: %j', ([name, text, line]) => {
  expect(engineIn(projectOf({ [name]: text })).lintFile(name).messages).toMatchObject([{ fatal: true, line }]);
});

test('a message quotes a template as it was written, and names its lines', () => {
  const text = `<template>\n{{ seen.has({ x }) }}\n<p @click="seen.add({ x })" />\n</template>\n<script setup>\nimport { ref } from 'vue';\nconst x = ref(1);\nconst seen = ref(new Set());\n</script>`;
  const engine = engineIn(projectOf({ 'A.vue': text }));
  const [report] = engine.lintFile('A.vue').messages;
  expect(JSON.stringify(report?.message)).not.toMatch(/\.value|__|[^ -~]/);
  expect(report?.related.map(({ line }) => line)).toContain(8);
  expect(engine.hover('A.vue', text.lastIndexOf('Set'))).toMatchObject({ line: 8 });
});

test('what is in another language is named, and the rest is linted', () => {
  const warnings: string[] = [];
  const project = projectOf({
    'A.vue': `<template lang="pug">p {{ a }}</template>\n<script setup>\n${SEEN}\nseen.has({ x: 1 });\n</script>`,
    'B.svelte': '<script lang="coffee">\na = -> b\n</script>',
  });
  const engine = engineIn(project, { onWarning: (warning) => warnings.push(warning) });
  expect(engine.lintFile('A.vue').messages).toMatchObject([{ line: 5, edits: [] }]);
  expect(engine.lintFile('B.svelte')).toMatchObject({ messages: [], skipped: 'its script is in coffee' });
  expect(warnings).toEqual([expect.stringContaining('pug'), expect.stringContaining('coffee')]);
});

test.for(Object.entries(PAGES))(
  'whatever is cut out of %s, as while it is typed, each message lies in its text',
  ([name, text]) => {
    const engine = engineIn(projectOf({ [name]: text }));
    const cuts = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(12), fc.nat(text.length)));
    const property = fc.property(cuts, ([start, length]) => {
      const typed = text.slice(0, start) + text.slice(start + length);
      engine.setOverlay(name, typed);
      for (const { internal, message, line, column } of engine.lintFile(name).messages) {
        expect(internal, message).toBeUndefined();
        expect(column).toBeLessThanOrEqual((typed.split('\n')[line - 1]?.length ?? -1) + 1);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  },
);
