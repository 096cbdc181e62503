import { engineIn, manifest } from '../../engine/places.js';
import { UserProject } from '../../support/user-project.js';

/** Files in which `«` and `»` mark the code that each report must point into. */
export type Marked = Readonly<Record<string, string>>;

export const unmarked = (text: string): string => text.replace(/[«»]/g, '');

export function projectOf(files: Marked): UserProject {
  const plain = Object.entries(files).map(([name, text]) => [name, unmarked(text)] as const);
  return new UserProject({ 'package.json': manifest, ...Object.fromEntries(plain) });
}

/** The files with a mark around each place that is reported. A fatal message takes the place of its file. */
export function markReports(files: Marked, preset?: 'strict'): Marked {
  const engine = engineIn(projectOf(files), { preset });
  const mark = (name: string, text: string): string => {
    const { messages } = engine.isLintable(name) ? engine.lintFile(name) : { messages: [] };
    const lines = text.split('\n');
    const insert = (line: number, column: number, sign: string) => {
      const old = lines[line - 1] ?? '';
      lines[line - 1] = old.slice(0, column - 1) + sign + old.slice(column - 1);
    };
    for (const { line, column, endLine, endColumn } of messages.toReversed()) {
      insert(endLine, endColumn, '»');
      insert(line, column, '«');
    }
    return messages.find(({ fatal }) => fatal)?.message ?? lines.join('\n');
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, mark(name, unmarked(text))]));
}

/** The text of the first file after `--fix` under the strict preset. */
export function fixed(files: Marked): string | undefined {
  const names = Object.keys(files);
  return engineIn(projectOf(files), { preset: 'strict' }).fixFiles(names)[0]?.output;
}

export const SEEN = 'const seen = new Set();\nseen.add({ x: 1 });';

/** For each framework, a page with a bug in its script and one in its markup. Once fixed it shows "yes" three times. */
export const PAGES = {
  'Page.vue': `<template>
  <p>{{ inScript ? 'yes' : 'no' }}</p>
  <p v-for="x in [1, 2]" :key="x">é😀 {{ walls.has({ x, y: 0 }) ? 'yes' : 'no' }}</p>
</template>

<script setup>
${SEEN}
const inScript = seen.has({ x: 1 });
const walls = new Set([{ x: 1, y: 0 }, { x: 2, y: 0 }]);
</script>
`,
  'Page.svelte': `<script>
  const seen = new Set();
  seen.add({ x: 1 });
  const inScript = seen.has({ x: 1 });
  let walls = $state(new Set([{ x: 1, y: 0 }, { x: 2, y: 0 }]));
</script>

<p>{inScript ? 'yes' : 'no'}</p>
{#each [1, 2] as x}
  <p>é😀 {walls.has({ x, y: 0 }) ? 'yes' : 'no'}</p>
{/each}
`,
  'Page.astro': `---
${SEEN}
const inScript = seen.has({ x: 1 });
const walls = new Set([{ x: 1, y: 0 }, { x: 2, y: 0 }]);
---

<p>{inScript ? 'yes' : 'no'}</p>
{[1, 2].map((x) => <p>é😀 {walls.has({ x, y: 0 }) ? 'yes' : 'no'}</p>)}
`,
};

export const answersIn = (html: string): string[] => html.match(/\b(?:yes|no)\b/g) ?? [];
