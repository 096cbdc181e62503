import type { FileResult } from '../../engine/result.js';

export interface FormatContext {
  readonly cwd: string;
  readonly color: boolean;
  readonly version: string;
  /** The text in which a file's positions count, without its byte-order mark. Undefined if it cannot be read. */
  sourceOf(filePath: string): string | undefined;
  hasByteOrderMark(filePath: string): boolean;
}

export type Formatter = (results: readonly FileResult[], context: FormatContext) => string;
