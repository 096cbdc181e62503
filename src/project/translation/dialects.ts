// Syntax that TypeScript does not parse, and that can be left out with no change to what the analysis needs.
import ts from 'typescript';
import { Draft } from './draft.js';
import { parserOf } from './parsers.js';
import { type Translated, Unsupported } from './translated.js';

/** `import source wasm from './a.wasm'`. In `import source from 'a'` the word is a name. */
const SOURCE_PHASE = /(?<=^[ \t]*import\s+)source(?=\s+[\w$]+\s+from\s*['"])/gm;

const FLOW_PRAGMA = /^\s*(?:\/\/|\/?\*).*@(?:no)?flow\b/m;

export const hasSourcePhase = (source: string): boolean => source.search(SOURCE_PHASE) >= 0;
export const hasFlowPragma = (source: string): boolean => FLOW_PRAGMA.test(source);

export function withoutSourcePhase(source: string): Translated {
  const patches = [...source.matchAll(SOURCE_PHASE)].map(({ index, 0: word }) => ({
    start: index,
    end: index + word.length,
    text: '',
  }));
  return { draft: new Draft(source).copy(0, source.length, patches) };
}

/** Flow's own tool puts blanks in place of the types, and keeps each token on its line and in its column. */
export function withoutFlowTypes(source: string): Translated {
  let erased: string;
  try {
    // The tool would blank the pragma too, and a fix must see it to put its import below it.
    const hidden = source.replace(/@(?=(?:no)?flow)/g, '_');
    erased = parserOf('flow').removeTypes(hidden, { all: true }).toString();
  } catch (error) {
    const [cause = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
    throw new Unsupported(`Flow's parser cannot read it (${cause})`);
  }

  const draft = new Draft(source);
  const lines = erased.split('\n');
  let start = 0;
  for (const [index, written] of source.split('\n').entries()) {
    const line = lines[index] ?? '';
    const isKept = (column: number) =>
      line[column] === written[column] || (line[column] === '_' && written[column] === '@');
    const width = Math.min(line.length, written.length);
    let from = 0;
    for (let column = line === written ? width : 0; column < width; column++) {
      if (isKept(column)) continue;
      if (column > from) draft.copy(start + from, start + column);
      draft.emit(line.charAt(column));
      from = column + 1;
    }
    const end = start + written.length;
    if (line.length === written.length) draft.copy(start + from, Math.min(end + 1, source.length));
    else draft.copy(start + from, start + width).emit(`${line.slice(width)}\n`);
    start = end + 1;
  }
  return { draft, kind: ts.ScriptKind.JS };
}
