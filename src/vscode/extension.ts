// The VS Code extension. It only chooses a copy of the linter and starts its language server, which does the rest.
import * as vscode from 'vscode';
import { ownCopy } from './copies.js';
import { openRulePage, openRulePageCommand } from './rule-pages.js';
import type { Server } from './server.js';
import { Servers } from './servers.js';
import { showStatus } from './status.js';

/** What a package manager writes at the end of an install. */
const INSTALL_RECORDS = '**/{package-lock.json,.package-lock.json,pnpm-lock.yaml,yarn.lock,.pnp.cjs,bun.lock}';

let running: Servers | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { commands, window, workspace } = vscode;
  const own = ownCopy(context.asAbsolutePath('linter'));
  const output = window.createOutputChannel('Hashset Lint', { log: true });
  const servers = (running = new Servers(own, output));
  const activeServer = (): Server | undefined =>
    window.activeTextEditor && servers.serverOf(window.activeTextEditor.document);

  const status = window.createStatusBarItem('status', vscode.StatusBarAlignment.Right);
  status.name = 'Hashset Lint';
  status.command = 'hashset.showOutput';
  const updateStatus = (): void => {
    showStatus(status, activeServer());
  };

  // VS Code does not watch inside node_modules, so an install is also looked for whenever the user comes back.
  const installs = workspace.createFileSystemWatcher(INSTALL_RECORDS);
  const hintsOfInstall = [
    installs.onDidCreate,
    installs.onDidChange,
    installs.onDidDelete,
    window.onDidChangeWindowState,
    window.onDidChangeActiveTextEditor,
    workspace.onDidChangeWorkspaceFolders,
  ];

  context.subscriptions.push(
    output,
    status,
    installs,
    ...hintsOfInstall.map((event) => event(() => servers.followInstalls())),
    servers.onDidChange(updateStatus),
    window.onDidChangeActiveTextEditor(updateStatus),
    workspace.onDidOpenTextDocument((document) => {
      servers.serve(document);
      updateStatus();
    }),
    workspace.onDidGrantWorkspaceTrust(() => servers.restart()),
    workspace.onDidChangeConfiguration(async (change) => {
      if (['hashset.enable', 'hashset.runtime'].some((key) => change.affectsConfiguration(key)))
        await servers.restart();
    }),
    commands.registerCommand('hashset.restart', () => servers.restart()),
    commands.registerCommand('hashset.showOutput', () => {
      output.show(true);
    }),
    commands.registerCommand('hashset.fixAll', () =>
      commands.executeCommand('editor.action.codeAction', { kind: 'source.fixAll.hashset', apply: 'first' }),
    ),
    commands.registerCommand(openRulePageCommand, (ruleId: unknown) =>
      openRulePage([activeServer()?.copy ?? own, own], ruleId),
    ),
  );
  for (const document of workspace.textDocuments) servers.serve(document);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
