import path from 'node:path';
import { diffLines } from 'diff';
import ts from 'typescript';
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileEdit, Message } from '../engine/result.js';
import { diagnosticOf } from './diagnostics.js';
import { disableComment, disableCommentInComponent } from './disable-comment.js';
import type { Target } from './workspace.js';

export const fixAllKind = `${CodeActionKind.SourceFixAll}.hashset`;

type Edit = Pick<FileEdit, 'filePath' | 'range' | 'text'>;

interface Action extends Omit<CodeAction, 'edit'> {
  readonly edits: readonly Edit[];
}

/** `versioned` says whether the editor can refuse an edit that was made for older text. */
export function codeActions(
  target: Target,
  messages: readonly Message[],
  { range, context }: CodeActionParams,
  versioned: boolean,
): CodeAction[] {
  const wants = (kind: string): boolean =>
    context.only?.some((only) => only === '' || `${kind}.`.startsWith(`${only}.`)) ?? true;

  // Some editors send the cursor as the range, and the diagnostics of its whole line beside it.
  const asked = [range, ...context.diagnostics.filter(({ code }) => isOurs(code, messages)).map((one) => one.range)];
  const touched = messages.filter((message) => asked.some((one) => overlap(one, target.positions.rangeOf(message))));

  // Editors ask on every move of the cursor, so the whole file is fixed only on request or beside a fixable report.
  const mayFixAll = (context.only ? messages : touched).some((message) => message.edits.length > 0);
  const actions = [
    ...(wants(CodeActionKind.QuickFix) ? quickFixes(target, touched) : []),
    ...(wants(fixAllKind) && mayFixAll ? [fixAll(target)] : []),
  ];
  return actions
    .filter(({ edits }) => edits.length > 0)
    .map(({ edits, ...action }) => ({ ...action, edit: workspaceEdit(target, edits, versioned) }));
}

function quickFixes(target: Target, messages: readonly Message[]): Action[] {
  let file: ts.SourceFile | undefined;
  return messages.flatMap((message) => {
    const { ruleId, edits, suggestions } = message;
    if (ruleId === null || message.fatal) return [];

    const [start] = target.positions.offsetsOf(message);
    const scripts = target.engine.scriptsOf(target.filePath);
    const { offset, text } = scripts
      ? disableCommentInComponent(target.positions.text, scripts, start, ruleId)
      : disableComment(
          (file ??= ts.createSourceFile(target.filePath, target.positions.text, ts.ScriptTarget.Latest, true)),
          start,
          ruleId,
        );
    const actions: Action[] = [
      { title: `Fix this ${ruleId} problem${elsewhere(target, edits)}`, isPreferred: true, edits },
      ...suggestions.map(({ desc, edits }) => ({ title: `${desc}${elsewhere(target, edits)}`, edits })),
      {
        title: `Disable ${ruleId} for this line`,
        edits: [{ filePath: target.filePath, range: [offset, offset], text }],
      },
    ];
    const diagnostics = [diagnosticOf(message, target)];
    return actions.map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
  });
}

/** Nobody should be surprised by an edit to a file that they are not looking at. */
function elsewhere(target: Target, edits: readonly Edit[]): string {
  const others = new Set(edits.map((edit) => edit.filePath).filter((filePath) => filePath !== target.filePath));
  return others.size > 0 ? ` (edits ${Array.from(others, (filePath) => path.basename(filePath)).join(', ')})` : '';
}

/** What `--fix` does to this file alone, as edits to the lines that change, so that cursors and marks stay put. */
function fixAll({ engine, filePath, positions }: Target): Action {
  const output = engine.fixFiles([filePath])[0]?.output ?? positions.text;
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of diffLines(positions.text, output)) {
    const start = at;
    if (!added) at += value.length;
    if (!added && !removed) continue;
    const open = edits.at(-1)?.range[1] === start ? edits.pop() : undefined;
    edits.push({ filePath, range: [open?.range[0] ?? start, at], text: (open?.text ?? '') + (added ? value : '') });
  }
  return { title: 'Fix all hashset problems in this file', kind: fixAllKind, edits };
}

function workspaceEdit(target: Target, edits: readonly Edit[], versioned: boolean): WorkspaceEdit {
  const documentChanges = Array.from(new Set(edits.map((edit) => edit.filePath)), (filePath) => {
    const { uri, version, positions } = target.viewOf(filePath);
    return {
      textDocument: { uri, version },
      edits: edits
        .filter((edit) => edit.filePath === filePath)
        .sort((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])
        .map(({ range, text }) => ({ range: positions.rangeBetween(...range), newText: text })),
    };
  });
  if (versioned) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

function isOurs(code: unknown, messages: readonly Message[]): boolean {
  return messages.some(({ ruleId }) => ruleId === code);
}

function overlap(a: Range, b: Range): boolean {
  const endsBefore = ({ end }: Range, { start }: Range): boolean =>
    end.line < start.line || (end.line === start.line && end.character < start.character);
  return !endsBefore(a, b) && !endsBefore(b, a);
}
