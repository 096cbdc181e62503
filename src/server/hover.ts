import path from 'node:path';
import { MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import type { Target } from './workspace.js';

/** How the collection under the cursor compares its keys, and where that was decided. */
export function hoverAt(target: Target, position: Position, kind: MarkupKind): Hover | null {
  const found = target.engine.hover(target.filePath, target.positions.offsetAt(position));
  if (!found || found.comparisons.length === 0) return null;

  const paragraphs = found.comparisons.map(({ description, decidedAt }) => {
    const { uri, positions } = target.viewOf(decidedAt.filePath);
    const line = String(positions.rangeOf(decidedAt).start.line + 1);
    const name = `${path.basename(decidedAt.filePath)}:${line}`;
    const place = kind === MarkupKind.Markdown ? link(name, `${uri}#L${line}`) : name;
    return `Compares keys ${description}, as decided at ${place}.`;
  });
  return { contents: { kind, value: [...new Set(paragraphs)].join('\n\n') }, range: target.positions.rangeOf(found) };
}

function link(text: string, uri: string): string {
  return `[${text.replace(/[\\`*_[\]<>]/g, '\\$&')}](${uri.replaceAll('(', '%28').replaceAll(')', '%29')})`;
}
