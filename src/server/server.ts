import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { packageVersion } from '../project/installation.js';
import { UserError } from '../project/user-error.js';
import { codeActions, fixAllKind } from './code-actions.js';
import { applyEditCommand, asCommands, followCommands } from './commands.js';
import { hoverAt } from './hover.js';
import { connect } from './lifecycle.js';
import { pathOfUri } from './paths.js';
import { Publisher } from './publisher.js';
import { Workspace, type Target } from './workspace.js';

/** Speaks the language server protocol on standard input and output, until the editor says `exit` or goes away. */
export function startServer(): void {
  connect(process.stdin, process.stdout, (connection, params) => {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- All that an editor without workspace folders sends.
    const { capabilities, workspaceFolders, rootUri } = params;
    serve(connection, capabilities, workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    return {
      serverInfo: { name: 'hashset-lint', version: packageVersion },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        ...actionCapabilities[actionFormOf(capabilities)],
        hoverProvider: true,
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
}

type ActionForm = 'literals' | 'commands' | 'none';

/** An editor that reads no action with an edit in it can still run a command, for which the server sends the edit. */
function actionFormOf({ textDocument, workspace }: ClientCapabilities): ActionForm {
  if (textDocument?.codeAction?.codeActionLiteralSupport) return 'literals';
  return workspace?.applyEdit ? 'commands' : 'none';
}

const actionCapabilities: Readonly<Record<ActionForm, ServerCapabilities>> = {
  literals: { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, fixAllKind] } },
  commands: { codeActionProvider: true, executeCommandProvider: { commands: [applyEditCommand] } },
  none: { codeActionProvider: false },
};

function serve(connection: Connection, capabilities: ClientCapabilities, folders: readonly string[]): void {
  const editorWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  const workspace: Workspace = new Workspace({
    editorWatches,
    onStale: () => {
      publisher.refresh();
    },
    warn: (message) => {
      connection.console.warn(message);
    },
  });
  const publisher = new Publisher(connection, workspace);
  workspace.changeFolders(folders, []);

  followDocuments(connection, workspace, publisher);
  answerRequests(connection, workspace, capabilities);

  connection.onInitialized(() => {
    if (capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        workspace.changeFolders(
          added.map(({ uri }) => uri),
          removed.map(({ uri }) => uri),
        );
      });
    }
    if (!editorWatches) return;
    // A folder that is moved or deleted is reported by its own name alone, so the pattern cannot ask for an extension.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch((error: unknown) => {
        connection.console.warn(`The editor will not report changes on disk: ${String(error)}`);
      });
  });
  connection.onShutdown(() => {
    publisher.stop();
    workspace.dispose();
  });
}

function followDocuments(connection: Connection, workspace: Workspace, publisher: Publisher): void {
  const changedOnDisk = (uri: string): void => {
    const filePath = pathOfUri(uri);
    if (filePath !== undefined) workspace.changedOnDisk(filePath);
  };
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) changedOnDisk(uri);
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    workspace.update(document);
    publisher.refresh(document.uri);
  });
  documents.onDidSave(({ document }) => {
    changedOnDisk(document.uri);
  });
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri);
    publisher.withdraw(document.uri);
  });
  documents.listen(connection);
}

function answerRequests(connection: Connection, workspace: Workspace, capabilities: ClientCapabilities): void {
  function answer<T>(uri: string, compute: (target: Target) => T): T | null {
    try {
      const target = workspace.target(uri);
      return target ? compute(target) : null;
    } catch (error) {
      // The document's diagnostics name a broken config already.
      if (error instanceof UserError) return null;
      throw error;
    }
  }

  const versioned = capabilities.workspace?.workspaceEdit?.documentChanges === true;
  const form = actionFormOf(capabilities);
  connection.onCodeAction((params, { isCancellationRequested }) => {
    if (isCancellationRequested) return null;
    if (form === 'none') return [];
    return answer(params.textDocument.uri, (target) => {
      const actions = codeActions(target, workspace.messagesToFix(target), params, versioned);
      return form === 'literals' ? actions : asCommands(actions, workspace);
    });
  });
  if (form === 'commands') followCommands(connection, workspace);

  const readsMarkdown = capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown);
  const markup = readsMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  connection.onHover(({ textDocument, position }, { isCancellationRequested }) =>
    isCancellationRequested ? null : answer(textDocument.uri, (target) => hoverAt(target, position, markup)),
  );
}
