import ts from 'typescript';

export interface Comment {
  readonly isBlock: boolean;
  readonly start: number;
  readonly end: number;
  /** Without the delimiters. */
  readonly text: string;
}

/** Outside the tokens that hold free text, every `//` and `/*` starts a comment. */
export function commentsOf(file: ts.SourceFile): Comment[] {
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
