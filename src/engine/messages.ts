import type ts from 'typescript';
import type { Finding, Rule } from '../../rules/rule.js';
import { type Translation, writtenFileOf, writtenRangeOf } from '../analysis/syntax/translation.js';
import type { Edit } from '../fix/edit.js';
import { applicableEdits } from '../plugin/edits.js';
import { ruleIdOf } from '../plugin/presets.js';
import { toNative } from '../project/paths.js';
import type { FileEdit, Message, RelatedLocation, Span } from './result.js';

/** How to speak of a program's files to the caller. It takes real paths. */
export interface Naming {
  shownPathOf(filePath: string): string;
}

const FILE_START: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** The offsets are those of the file as it was written. */
export function spanOf(file: Translation['source'], start: number, end: number): Span {
  const from = file.getLineAndCharacterOfPosition(start);
  const to = file.getLineAndCharacterOfPosition(end);
  return { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
}

export function spanOfNode(node: ts.Node): Span {
  return spanOf(writtenFileOf(node.getSourceFile()), ...writtenRangeOf(node));
}

export function locate(node: ts.Node, message: string, naming: Naming): RelatedLocation {
  return { filePath: naming.shownPathOf(toNative(node.getSourceFile().fileName)), ...spanOfNode(node), message };
}

export function fatalMessage(message: string, span = FILE_START): Message {
  return { ruleId: null, fatal: true, severity: 2, message, ...span, related: [], edits: [], suggestions: [] };
}

export function internalError(culprit: string, filePath: string, error: unknown): Message {
  const cause = (error instanceof Error ? error.message : String(error)).replace(/\s*\n[^]*/, '');
  return { ...fatalMessage(`Internal error in ${culprit} on ${filePath}: ${cause}`), internal: true };
}

export function toMessage(rule: Rule, severity: Message['severity'], finding: Finding, naming: Naming): Message {
  const textOf = ({ messageId, data }: Pick<Finding, 'messageId' | 'data'>) =>
    interpolate(rule.meta.messages[messageId] ?? messageId, data);
  return {
    ruleId: ruleIdOf(rule),
    severity,
    message: textOf(finding),
    messageId: finding.messageId,
    ...spanOfNode(finding.node),
    related: (finding.related ?? []).map(({ node, message }) => locate(node, message, naming)),
    edits: toFileEdits(finding.fix ?? [], naming),
    suggestions: (finding.suggest ?? [])
      .map((it) => ({ messageId: it.messageId, desc: textOf(it), data: it.data, edits: toFileEdits(it.fix, naming) }))
      .filter(({ edits }) => edits.length > 0),
  };
}

function toFileEdits(edits: readonly Edit[], naming: Naming): FileEdit[] {
  return applicableEdits(edits).map(({ file, start, end, text }) => ({
    filePath: naming.shownPathOf(toNative(file.fileName)),
    ...spanOf(writtenFileOf(file), start, end),
    range: [start, end],
    text,
  }));
}

function interpolate(template: string, data: Finding['data']): string {
  return template.replace(/\{\{([^{}]+)\}\}/g, (whole, term: string) => data?.[term.trim()] ?? whole);
}
