import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Copy } from './copies.js';

export const openRulePageCommand = 'hashset.openRulePage';

/** The server links a report to a Markdown file, which VS Code would open as source text. */
export function linkToRulePage(diagnostic: vscode.Diagnostic): void {
  if (typeof diagnostic.code !== 'object') return;
  const { value } = diagnostic.code;
  const target = vscode.Uri.from({ scheme: 'command', path: openRulePageCommand, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
}

/** Shows a rule's page, rendered, from the first of the copies that has it on disk. With no rule, it asks for one. */
export async function openRulePage(copies: readonly Copy[], ruleId: unknown): Promise<void> {
  const pages = new Map(copies.toReversed().flatMap(pagesOf));
  const chosen = typeof ruleId === 'string' ? ruleId : await pickRule(pages);
  if (chosen === undefined) return;

  const page = pages.get(chosen);
  if (page === undefined) void vscode.window.showErrorMessage(`There is no page for the rule ${chosen}.`);
  else await vscode.commands.executeCommand('markdown.showPreviewToSide', vscode.Uri.file(page));
}

function pagesOf({ root }: Copy): [ruleId: string, page: string][] {
  const folder = path.join(root, 'docs', 'rules');
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names.map((name) => [`hashset/${path.basename(name, '.md')}`, path.join(folder, name)]);
}

function pickRule(pages: ReadonlyMap<string, string>): Thenable<string | undefined> {
  return vscode.window.showQuickPick([...pages.keys()].sort(), { placeHolder: 'Which rule?' });
}
