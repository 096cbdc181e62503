import type { Translation } from '../analysis/syntax/translation.js';
import type { Comment } from './comments.js';
import { spanOf } from './messages.js';
import type { Message } from './result.js';

/** A comment, some of whose rules it names for nothing. */
export interface UnusedDirective {
  readonly comment: Comment;
  readonly isEnable: boolean;
  /** Its list of rules, as it is written. */
  readonly list: string;
  readonly named: readonly string[];
  readonly unused: readonly string[];
}

/** In ESLint's words. The fix takes the rules out of the list, or the comment out of the file. */
export function reportUnused(directive: UnusedDirective, file: Translation['source'], filePath: string): Message {
  const { comment, isEnable, unused } = directive;
  const rules = unused.map((ruleId) => `'${ruleId}'`).join(' or ');
  const [start, end, text] = removalOf(directive, file.text);
  return {
    ruleId: null,
    severity: 2,
    message: isEnable
      ? `Unused eslint-enable directive (no matching eslint-disable directives were found for ${rules}).`
      : `Unused eslint-disable directive (no problems were reported from ${rules}).`,
    ...spanOf(file, comment.start, comment.end),
    related: [],
    edits: [{ filePath, ...spanOf(file, start, end), range: [start, end], text }],
    suggestions: [],
  };
}

function removalOf({ comment, list, named, unused }: UnusedDirective, source: string): [number, number, string] {
  const kept = named.filter((ruleId) => !unused.includes(ruleId));
  if (kept.length > 0) {
    const start = source.indexOf(list, comment.start);
    return [start, start + list.length, kept.join(', ')];
  }
  const before = source.slice(source.lastIndexOf('\n', comment.start) + 1, comment.start);
  const lineEnd = /^[ \t]*(?:\r?\n|$)/.exec(source.slice(comment.end))?.[0];
  if (lineEnd === undefined) {
    // A line break in a comment can end a statement, and `a/**/b` is two tokens.
    return [comment.start, comment.end, /\r?\n/.exec(comment.text)?.[0] ?? (/\s$/.test(before) ? '' : ' ')];
  }
  const start = comment.start - (before.length - before.trimEnd().length);
  return [start, before.trim() === '' ? comment.end + lineEnd.length : comment.end, ''];
}
