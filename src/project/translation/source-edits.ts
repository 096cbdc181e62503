import { asWritten, type TextEdit } from '../../analysis/syntax/translation.js';
import { parseErrorsOf } from '../compiler-internals.js';
import { isImported, parseCode, type Script } from './script.js';
import { Malformed, type Translated, type Translator, Unsupported } from './translated.js';

/**
 * A fix to a translation as edits to its source. The test is a round trip: the edited source must translate to the edited
 * translation. That refuses a statement inside a template, a `"` inside an attribute, and a name that markup cannot see.
 */
export function toSourceEdits(
  translated: Translated,
  translate: Translator,
  edits: readonly TextEdit[],
): TextEdit[] | undefined {
  const { draft, scripts } = translated;
  const imports = scripts ? edits.filter(({ start, end, text }) => start === end && /^\s*import\s/.test(text)) : [];
  const others = edits.filter((edit) => !imports.includes(edit));
  const moved = others.flatMap((edit) => moveToSource(translated, edit) ?? []);
  if (moved.length < others.length) return undefined;

  const placed = scripts ? placeImports(translated, scripts, imports, moved) : [];
  if (!placed || !isSameFix(translated, translate, apply(draft.source, moved), apply(draft.text, others)))
    return undefined;
  return [...placed, ...moved];
}

/** An edit must not swallow what the translation left out, such as a Flow type. */
function moveToSource({ draft }: Translated, { start, end, text }: TextEdit): TextEdit | undefined {
  const point = draft.pointInSource(start);
  const [from, to] = (start < end ? draft.toSource(start, end) : undefined) ?? [point, point];
  const isSameCode = tokensOf(asWritten(draft.text.slice(start, end))) === tokensOf(draft.source.slice(from, to));
  return isSameCode ? { start: from, end: to, text: asWritten(text) } : undefined;
}

function isSameFix(before: Translated, translate: Translator, source: string, expected: string): boolean {
  try {
    const { draft, kind } = translate(source);
    if (tokensOf(draft.text) !== tokensOf(expected)) return false;
    if (kind === undefined) return true;
    const after = parseCode(draft.text, kind);
    if (parseErrorsOf(after).length > 0) return false;
    return before.staysFaithful?.(parseCode(before.draft.text, kind), after) ?? true;
  } catch (error) {
    if (error instanceof Malformed || error instanceof Unsupported) return false;
    throw error;
  }
}

/** The tree is one module, but a page's scripts may be several. An import goes to the one whose code needs it. */
function placeImports(
  { draft }: Translated,
  scripts: readonly Script[],
  imports: readonly TextEdit[],
  edits: readonly TextEdit[],
): TextEdit[] | undefined {
  const scriptAt = (offset: number) => scripts.find(({ start, end }) => start <= offset && offset <= end);
  const moduleOf = (script: Script | undefined) => (script?.isolation === 'none' ? undefined : script);
  const [module, ...more] = new Set(edits.map(({ start }) => moduleOf(scriptAt(start))));
  const home = scripts.filter((script) => moduleOf(script) === module);
  if (more.length > 0) return undefined;

  const used = new Set(edits.flatMap(({ text }) => text.match(/[\w$]+/g) ?? []));
  const isAtHome = (name: string) =>
    home.some(({ bindings }) => bindings.has(name)) || imports.some(({ text }) => text.split(/\W+/).includes(name));
  const borrows = scripts.some(({ bindings }) =>
    [...bindings].some(([name, declaration]) => used.has(name) && isImported(declaration) && !isAtHome(name)),
  );
  if (borrows) return undefined;
  if (imports.length === 0) return [];

  const [first] = home;
  if (!first || first.isolation === 'classic') return undefined;
  return imports.map(({ start, text }) => {
    const point = draft.pointInSource(start);
    const script = scriptAt(point);
    const isInPlace = script && home.includes(script) && script.file.statements.length > 0;
    return isInPlace ? { start: point, end: point, text } : atTopOf(first, draft.source, text.trim());
  });
}

function atTopOf({ start, end }: Script, source: string, statement: string): TextEdit {
  const newline = /\r?\n/.exec(source)?.[0] ?? '\n';
  const indent = /\n([ \t]*)\S/.exec(source.slice(start, end))?.[1] ?? '';
  const endsLine = /^[ \t]*\r?\n/.test(source.slice(start, end));
  return { start, end: start, text: newline + indent + statement + (endsLine ? '' : newline) };
}

function apply(text: string, edits: readonly TextEdit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

function tokensOf(code: string): string {
  return code.replace(/\s+/g, '');
}
