// Turns a file that TypeScript cannot parse into plain code that does the same, and maps reports and fixes back.
//
//   <li v-for="cell in cells" :class="{ on: seen.has(cell) }">
//   for (let cell of cells.value) { __framework(({ on: seen.has(cell) })); }
import ts from 'typescript';
import type { Range, Translation } from '../../analysis/syntax/translation.js';
import { translateAstro } from './astro.js';
import { toSourceEdits } from './source-edits.js';
import { translateRunes, translateSvelte } from './svelte/index.js';
import type { Translated, Translator } from './translated.js';
import { translateVue } from './vue/index.js';

const TRANSLATORS: readonly (readonly [RegExp, Translator])[] = [
  [/\.vue$/, translateVue],
  [/\.svelte$/, translateSvelte],
  [/\.astro$/, translateAstro],
  [/\.svelte\.(?:\w+\.)?js$/, (source) => translateRunes(source, ts.ScriptKind.JS)],
  [/\.svelte\.(?!d\.)(?:\w+\.)?ts$/, (source) => translateRunes(source, ts.ScriptKind.TS)],
];

/** The translator that a file's name calls for. */
export function translatorOf(file: string): Translator | undefined {
  return TRANSLATORS.find(([name]) => name.test(file))?.[1];
}

export function translationFrom(translated: Translated, translate: Translator): Translation {
  const { draft, scripts } = translated;
  return {
    source: ts.createSourceMapSource('', draft.source),
    scripts: scripts?.map(({ start, end }) => [start, end]),
    comments: scripts ? markupComments(translated) : [],
    toSource: (start, end) => draft.toSource(start, end),
    toTree: (offset) => draft.toTree(offset),
    toSourceEdits: (edits) => toSourceEdits(translated, translate, edits),
  };
}

function markupComments({ draft, scripts = [] }: Translated): Range[] {
  const comments: Range[] = [];
  let position = 0;
  const scanUpTo = (end: number) => {
    for (const { index, 0: text } of draft.source.slice(position, end).matchAll(/<!--[^]*?-->|\/\*\s*eslint[^]*?\*\//g))
      comments.push([position + index, position + index + text.length]);
  };
  for (const { start, end } of scripts.toSorted((a, b) => a.start - b.start)) {
    scanUpTo(start);
    position = end;
  }
  scanUpTo(draft.source.length);
  return comments;
}
