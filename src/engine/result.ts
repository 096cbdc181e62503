/** Lines and columns count from 1, columns in UTF-16 code units, as in ESLint. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Replaces a range of a file's text, which is counted without its byte-order mark. */
export interface FileEdit extends Span {
  readonly filePath: string;
  readonly range: readonly [start: number, end: number];
  readonly text: string;
}

export interface RelatedLocation extends Span {
  readonly filePath: string;
  readonly message: string;
}

export interface Message extends Span {
  /** Null for an unused comment, and for a file that could not be linted; `fatal` is then true. */
  readonly ruleId: string | null;
  readonly fatal?: true;
  /** A fatal message that is our fault and not the file's: a rule threw. */
  readonly internal?: true;
  readonly severity: 1 | 2;
  readonly message: string;
  readonly messageId?: string;
  readonly related: readonly RelatedLocation[];
  /** The whole automatic fix, or none. `--fix` applies the edits that lie in the reported file. */
  readonly edits: readonly FileEdit[];
  readonly suggestions: readonly {
    readonly messageId: string;
    readonly desc: string;
    readonly data?: Readonly<Record<string, string>> | undefined;
    readonly edits: readonly FileEdit[];
  }[];
  /** For a silenced report, the text after `--` in each comment that silenced it. */
  readonly justifications?: readonly string[];
  /** It is the baseline that silenced it. */
  readonly isInBaseline?: true;
}

export interface FileResult {
  readonly filePath: string;
  readonly messages: readonly Message[];
  /** Reports that an `eslint-disable` comment or the baseline silenced. */
  readonly suppressed: readonly Message[];
  /** The rules that ran to their end, as errors. */
  readonly errorRules?: readonly string[];
  /** The text after `--fix`, if that changed it. */
  readonly output?: string;
  /** Why the file was passed over, if it was. It then has no messages. */
  readonly skipped?: string;
}

/** A source file, or a whole folder, that a run passed over. */
export interface Skipped {
  readonly path: string;
  readonly kind: 'file' | 'folder';
  /** A clause such as "it is minified". */
  readonly reason: string;
}
