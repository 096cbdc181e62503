import type ts from 'typescript';
import { syntaxIndexOf } from '../syntax/syntax-index.js';
import type { Heuristic } from './heuristic.js';

const BORROWED_FILE = /\/(?:vendor|vendored|third[_-]?party|dist|migrations)\/|[.-](?:min|\d+\.\d+\.\d+)\.\w+$/;
const LONGEST_WRITTEN_LINE = 500;

/** Nobody edits a bundle, a copy of another project, or a migration that has run. */
export const borrowedCode: Heuristic<ts.Node> = {
  id: 'borrowed-code',
  ceiling: 'possible',
  applies(node) {
    const file = node.getSourceFile();
    const start = node.getStart();
    const width = file.getLineEndOfPosition(start) - start + file.getLineAndCharacterOfPosition(start).character;
    return (
      width > LONGEST_WRITTEN_LINE ||
      BORROWED_FILE.test(file.fileName) ||
      syntaxIndexOf(file).names.has('__webpack_require__')
    );
  },
};
