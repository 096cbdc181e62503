import type { TSXResult } from '@astrojs/compiler/types';
import ts from 'typescript';
import { findAll } from '../../analysis/syntax/nodes.js';
import { Draft, type Patch } from './draft.js';
import { parserOf } from './parsers.js';
import { END_OF_SCRIPT, type Isolation, Script } from './script.js';
import { FRAMEWORK, Malformed, type Translated } from './translated.js';

const FRONTMATTER = /^((?:\s|<!--(?:(?!-->)[^])*-->)*---)(?:([^]*?\n[ \t]*)---|(.*?)---)/;

const ERROR = 1;
const PLACEHOLDER = 'x';
const RUNS_AS: Readonly<Record<string, Isolation>> = {
  'processed-module': 'module',
  module: 'classic',
  inline: 'classic',
};

/** The frontmatter, then the markup as the JSX that Astro's compiler makes of it, then each of the browser's scripts. */
export function translateAstro(source: string): Translated {
  const kind = ts.ScriptKind.TSX;
  const converted = convert(source);
  const [, fence, lines, line] = FRONTMATTER.exec(source) ?? [];
  const frontmatter =
    fence === undefined
      ? undefined
      : new Script(source, fence.length, fence.length + (lines ?? line ?? '').length, ts.ScriptKind.TS);
  const draft = new Draft(source);
  if (frontmatter) draft.copy(frontmatter.start, frontmatter.end, asTsx(frontmatter));

  const hasProps = frontmatter?.file.statements.some(
    (it) => (ts.isInterfaceDeclaration(it) || ts.isTypeAliasDeclaration(it)) && it.name.text === 'Props',
  );
  draft.emit(`${END_OF_SCRIPT}var Astro${hasProps ? ': { props: Props; [name: string]: any }' : ''};\n`);
  draft.emit(`export default function (props) {\nAstro = { ...${FRAMEWORK}(), props };\n}\n`);
  draft.emit(`${FRAMEWORK}(async () => {\n`);
  copyMarkup(draft, converted);
  draft.emit('\n});\n');

  const browserScripts = browserScriptsOf(source, converted);
  for (const script of browserScripts) {
    // A block keeps its names from those of the frontmatter, and only the top level can hold its imports.
    const imports = script.file.statements.filter(ts.isImportDeclaration);
    for (const it of imports) draft.copy(script.startOf(it), script.endOf(it)).emit('\n');
    const patches = [...imports.map((it) => script.replace(it, '')), ...asTsx(script)];
    draft.emit(`${END_OF_SCRIPT}{`).copy(script.start, script.end, patches).emit('\n}\n');
  }
  return { draft, kind, scripts: [...(frontmatter ? [frontmatter] : []), ...browserScripts] };
}

/** The scripts are plain TypeScript, but share a tree with JSX, where `<T>a` and `<T>(a) => a` would be tags. */
function asTsx(script: Script): Patch[] {
  const assertions = findAll(script.file, ts.isTypeAssertionExpression).map((it) => ({
    start: script.startOf(it),
    end: script.start + it.expression.pos,
    text: ' ',
  }));
  const commas = findAll(script.file, ts.isArrowFunction).flatMap(({ typeParameters: list }) => {
    const end = script.start + (list?.end ?? 0);
    return list && !list.hasTrailingComma ? { start: end, end, text: ',' } : [];
  });
  return [...assertions, ...commas];
}

/** The compiler counts a character outside ASCII in more than one way, so it is given a letter for each code unit. */
function convert(source: string): TSXResult {
  const ascii = source.replace(/[^\0-\x7f]/g, (unit) => (/\s/.test(unit) ? ' ' : PLACEHOLDER));
  const options = { sourcemap: 'external', includeScripts: false, includeStyles: false } as const;
  let converted: TSXResult;
  try {
    converted = parserOf('astro').convertToTSX(ascii, options);
  } catch (error) {
    throw new Malformed(`Astro's compiler cannot read it: ${String(error).split('\n')[0] ?? ''}`, 0);
  }
  const error = converted.diagnostics.find(({ severity }) => severity.valueOf() === ERROR);
  if (!error) return converted;
  const lineStart = lineStartsOf(source)[error.location.line - 1] ?? 0;
  throw new Malformed(error.text, Math.min(source.length, lineStart + Math.max(0, error.location.column - 1)));
}

/** The source map says where each character may come from. Those that are the same there count as copied. */
function copyMarkup(draft: Draft, { code, map, metaRanges: { body } }: TSXResult): void {
  const { source } = draft;
  const [codeLines, sourceLines] = [lineStartsOf(code), lineStartsOf(source)];
  const origins = new Map<number, number>();
  for (const [line, mappings] of parserOf('astro').decode(map.mappings).entries()) {
    for (const [column, , sourceLine, sourceColumn = 0] of mappings) {
      if (sourceLine !== undefined)
        origins.set((codeLines[line] ?? 0) + column, (sourceLines[sourceLine] ?? 0) + sourceColumn);
    }
  }
  const isSame = (offset: number, origin: number) =>
    code[offset] === source[origin] || (source.charCodeAt(origin) > 0x7f && code[offset] === PLACEHOLDER);

  const start = code.indexOf('<Fragment>', body.start - '<Fragment>\n'.length);
  const end = start < 0 ? start : code.lastIndexOf('</Fragment>') + '</Fragment>'.length;
  for (let offset = start; offset < end;) {
    const origin = origins.get(offset) ?? -1;
    let length = 0;
    const continues = () => {
      const mapped = origins.get(offset + length);
      const leaves = mapped !== undefined && mapped !== origin + length && isSame(offset + length, mapped);
      return origin >= 0 && offset + length < end && !leaves && isSame(offset + length, origin + length);
    };
    while (continues()) length++;
    if (length > 0) draft.copy(origin, origin + length);
    else draft.emit(code.charAt(offset));
    offset += Math.max(1, length);
  }
}

function browserScriptsOf(source: string, { metaRanges }: TSXResult): Script[] {
  return (metaRanges.scripts ?? []).flatMap(({ type, position: { start, end } }) => {
    const isolation = RUNS_AS[type];
    if (!isolation || !source.startsWith('</script', end)) return [];
    return new Script(source, start, end, ts.ScriptKind.TS, isolation);
  });
}

function lineStartsOf(text: string): number[] {
  return [0, ...[...text.matchAll(/\r\n?|\n/g)].map(({ index, 0: lineEnd }) => index + lineEnd.length)];
}
