import type { FileResult, RelatedLocation, Span } from './result.js';

export interface EngineOptions {
  /** The lint root: relative paths start here, and it bounds the project of a file that no package or config claims. */
  readonly cwd: string;
  /** Overrides the preset of the `hashset` key in package.json. */
  readonly preset?: 'recommended' | 'strict' | undefined;
}

export interface Hover extends Span {
  readonly comparisons: readonly { readonly description: string; readonly decidedAt: RelatedLocation }[];
}

/**
 * Lints files in the context of their whole projects, and keeps its programs warm between calls. Every method is
 * synchronous and deals with one file or one batch, so a caller that must stay responsive yields between files.
 * Text is always given and counted without its byte-order mark. A broken config throws a `UserError`.
 */
export declare class Engine {
  constructor(options: EngineOptions);
  /** The files that paths, folders and globs name, as absolute paths. A path that names nothing is a `UserError`. */
  findFiles(patterns: readonly string[]): string[];
  /** Whether the file has a known extension and is not ignored by .gitignore or the settings. It need not exist. */
  isLintable(filePath: string): boolean;
  /** Makes the engine see this content, whatever is on disk: text, bytes to decode as a file's, or null for "absent". */
  setOverlay(filePath: string, content: string | Uint8Array | null): void;
  clearOverlay(filePath: string): void;
  /** Tells the engine that a source file, folder or config was created, changed or deleted on disk. */
  changedOnDisk(filePath: string): void;
  /** The text that reports on this file refer to, or undefined if it cannot be read. */
  textOf(filePath: string): string | undefined;
  /** A file that cannot be read or parsed, or that makes a rule throw, gets a fatal message and no exception. */
  lintFile(filePath: string): FileResult;
  /** Mends the files in memory until nothing changes: each result has the `output` and the reports that remain. */
  fixFiles(filePaths: readonly string[]): FileResult[];
  /** `output` in the encoding and with the byte-order mark of the file's present content. */
  encode(filePath: string, output: string): Uint8Array;
  /** Writes `output` safely. Throws a `UserError` if the file is unwritable or has changed since it was read. */
  write(filePath: string, output: string): void;
  /** How the collection at an offset of the file's text compares its keys. */
  hover(filePath: string, offset: number): Hover | undefined;
}
