export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  readonly lang: string;
}

/** Comments are matched so as to be passed over. An attribute may hold `>`, as in `generic="T extends A<B>"`. */
const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)<\/script\s*>/g;

export const isComponent = (file: string): boolean => file.endsWith('.vue');

/** A component's scripts with blanks in place of all else, so that offsets and lines are those of the whole file. */
export function scriptOf(component: string): { readonly text: string; readonly lang: string } {
  const blocks = scriptBlocks(component);
  const blank = (from: number, to?: number) => component.slice(from, to).replace(/./g, ' ');
  const parts = blocks.map(
    ({ start, end }, index) => blank(blocks[index - 1]?.end ?? 0, start) + component.slice(start, end),
  );
  return { text: parts.join('') + blank(blocks.at(-1)?.end ?? 0), lang: blocks[0]?.lang ?? 'js' };
}

/**
 * Keeps a fix out of a component's markup. What is inserted among the blanks before a script, as an import at the top
 * of the file is, moves to the script's first line. Any other edit that leaves a script makes the fix unusable.
 */
export function confineToScripts<Edit extends TextEdit>(component: string, edit: Edit): Edit | undefined {
  const block = scriptBlocks(component).find(({ end }) => edit.start <= end);
  if (!block || edit.end > block.end) return undefined;
  if (edit.start >= block.start) return edit;
  if (edit.start !== edit.end) return undefined;
  const start = block.start + (/^[ \t]*\r?\n/.exec(component.slice(block.start))?.[0].length ?? 0);
  return { ...edit, start, end: start };
}

function scriptBlocks(component: string): ScriptBlock[] {
  return [...component.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ index, 1: tag, 2: code = '' }) => {
    if (tag === undefined) return [];
    const start = index + tag.length;
    return [{ start, end: start + code.length, lang: /\slang\s*=\s*["']?(\w+)/.exec(tag)?.[1] ?? 'js' }];
  });
}
