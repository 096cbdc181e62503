import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  TextDocumentEdit,
  WorkspaceEdit,
  type CodeAction,
  type Command,
  type Connection,
} from 'vscode-languageserver';
import type { Workspace } from './workspace.js';

export const applyEditCommand = 'hashset.applyEdit';

/** The actions for an editor that knows only commands. Each carries its edit, and the versions that the edit fits. */
export function asCommands(actions: readonly CodeAction[], workspace: Workspace): Command[] {
  return actions.map(({ title, edit = {} }) => ({
    title,
    command: applyEditCommand,
    arguments: [edit, versionsOf(edit, workspace)],
  }));
}

export function followCommands(connection: Connection, workspace: Workspace): void {
  connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    const [edit, versions] = args as unknown[];
    if (command !== applyEditCommand || !WorkspaceEdit.is(edit))
      throw new ResponseError(ErrorCodes.InvalidParams, `The only command is ${applyEditCommand}, from a code action.`);
    if (versions !== versionsOf(edit, workspace))
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this fix was offered.');

    const { applied, failureReason = 'no reason was given' } = await connection.workspace.applyEdit(edit);
    if (!applied) throw new ResponseError(LSPErrorCodes.RequestFailed, `The editor refused the fix: ${failureReason}`);
    return null;
  });
}

function versionsOf({ changes = {}, documentChanges = [] }: WorkspaceEdit, workspace: Workspace): string {
  const versioned = documentChanges.filter((change) => TextDocumentEdit.is(change));
  const uris = [...Object.keys(changes).sort(), ...versioned.map(({ textDocument }) => textDocument.uri)];
  return uris.map((uri) => workspace.versionOf(uri) ?? 'closed').join();
}
