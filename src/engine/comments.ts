import ts from 'typescript';
import { translationOf } from '../analysis/syntax/translation.js';

export interface Comment {
  readonly isBlock: boolean;
  readonly start: number;
  readonly end: number;
  /** Without the delimiters. */
  readonly text: string;
}

/** A file's comments in the order and at the offsets in which they were written. In markup, `<!-- -->` is a block. */
export function commentsOf(file: ts.SourceFile): Comment[] {
  const translation = translationOf(file);
  if (!translation) return commentsInTree(file);
  const inCode = commentsInTree(file).flatMap((comment) => {
    const range = translation.toSource(comment.start, comment.end);
    return range ? { ...comment, start: range[0], end: range[1] } : [];
  });
  const inMarkup = translation.comments.map(([start, end]) => {
    const text = translation.source.text.slice(start, end).replace(/^(?:<!--|\/\*)|(?:-->|\*\/)$/g, '');
    return { isBlock: true, start, end, text };
  });
  const distinct = new Map([...inCode, ...inMarkup].map((comment) => [comment.start, comment]));
  return [...distinct.values()].sort((a, b) => a.start - b.start);
}

/** Outside the tokens that hold free text, every `//` and `/*` starts a comment. */
function commentsInTree(file: ts.SourceFile): Comment[] {
  const comments: Comment[] = [];
  let position = ts.getShebang(file.text)?.length ?? 0;
  const scanUpTo = (end: number) => {
    for (const { index, 0: text } of file.text.slice(position, end).matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      const [isBlock, start] = [text.startsWith('/*'), position + index];
      comments.push({ isBlock, start, end: start + text.length, text: text.slice(2, isBlock ? -2 : undefined) });
    }
  };
  const visit = (node: ts.Node): void => {
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) {
      scanUpTo(ts.isJsxText(node) ? node.pos : node.getStart(file));
      position = node.end;
    } else {
      ts.forEachChild(node, visit);
    }
  };
  visit(file);
  scanUpTo(file.text.length);
  return comments;
}
