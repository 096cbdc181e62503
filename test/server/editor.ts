import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentEdit,
  TextEdit,
  type ClientCapabilities,
  type CodeAction,
  type Diagnostic,
  type Hover,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { cli, userEnv } from '../support/user-project.js';

/** The least with which an editor is sent code actions that hold their edits. */
export const takesLiterals: ClientCapabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } } },
};

/** What a full-featured editor declares. It watches files for the server. */
export const richClient: ClientCapabilities = {
  workspace: {
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: { ...takesLiterals.textDocument, hover: { contentFormat: ['markdown'] } },
};

/** The editor's end of the protocol, connected to a real server process. */
export class Editor {
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  readonly exitCode: Promise<number | null>;
  readonly published: PublishDiagnosticsParams[] = [];
  readonly registrations: string[] = [];
  stderr = '';
  readonly #documents = new Map<string, TextDocument>();
  readonly #listeners = new Set<() => void>();

  constructor(args: readonly string[] = [cli, 'lsp', '--stdio']) {
    this.process = spawn(process.execPath, args, { env: userEnv });
    this.exitCode = new Promise((resolve) => this.process.on('exit', resolve));
    this.process.stderr.on('data', (chunk: Buffer) => (this.stderr += chunk.toString()));
    const { stdin, stdout } = this.process;
    this.connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.push(params);
      for (const listener of this.#listeners) listener();
    });
    this.connection.onRequest('client/registerCapability', (params: { registrations: { method: string }[] }) => {
      this.registrations.push(...params.registrations.map(({ method }) => method));
    });
    this.connection.listen();
    onTestFinished(() => {
      this.connection.dispose();
      this.process.kill();
    });
  }

  async initialize(folders: readonly string[], capabilities = richClient): Promise<this> {
    const workspaceFolders = folders.map((uri) => ({ uri, name: uri }));
    await this.connection.sendRequest('initialize', { processId: null, rootUri: null, workspaceFolders, capabilities });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  async open(uri: string, text = savedText(uri), languageId = 'javascript'): Promise<void> {
    this.#documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version: 1, text },
    });
  }

  /** Replaces a range of the document, or all of it. */
  async edit(uri: string, text: string, range?: Range): Promise<void> {
    const document = this.#document(uri);
    const contentChanges = [range ? { range, text } : { text }];
    const textDocument = { uri, version: document.version + 1 };
    TextDocument.update(document, contentChanges, textDocument.version);
    await this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  }

  async close(uri: string): Promise<void> {
    this.#documents.delete(uri);
    await this.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }

  text(uri: string, range?: Range): string {
    return this.#document(uri).getText(range);
  }

  /** Waits until the document's present text has diagnostics, and as many as `count` if that is given. */
  diagnostics(uri: string, count?: number): Promise<Diagnostic[]> {
    return new Promise((resolve) => {
      const check = (): void => {
        const latest = this.published.findLast((params) => params.uri === uri);
        const version = this.#documents.get(uri)?.version;
        if (!latest || (latest.version ?? version) !== version) return;
        if (count !== undefined && latest.diagnostics.length !== count) return;
        this.#listeners.delete(check);
        resolve(latest.diagnostics);
      };
      this.#listeners.add(check);
      check();
    });
  }

  /** The code actions at the document's first diagnostic. */
  async actions(uri: string, only?: string[]): Promise<CodeAction[]> {
    const diagnostics = (await this.diagnostics(uri)).slice(0, 1);
    const start = { line: 0, character: 0 };
    const range = diagnostics[0]?.range ?? { start, end: start };
    const params = { textDocument: { uri }, range, context: { diagnostics, only } };
    return (await this.connection.sendRequest<CodeAction[] | null>('textDocument/codeAction', params)) ?? [];
  }

  hover(uri: string, position: Position): Promise<Hover | null> {
    return this.connection.sendRequest('textDocument/hover', { textDocument: { uri }, position });
  }

  /** As editors do, it opens any file that the edit names, and saves none. */
  async apply(edit: WorkspaceEdit | undefined): Promise<void> {
    if (!edit) throw new Error('There is no edit to apply');
    const versioned = (edit.documentChanges ?? []).filter((change) => TextDocumentEdit.is(change));
    const changes = [
      ...Object.entries(edit.changes ?? {}),
      ...versioned.map(
        ({ textDocument, edits }) => [textDocument.uri, edits.filter((one) => TextEdit.is(one))] as const,
      ),
    ];
    for (const [uri, edits] of changes) {
      if (!this.#documents.has(uri)) await this.open(uri);
      await this.edit(uri, TextDocument.applyEdits(this.#document(uri), edits));
    }
  }

  #document(uri: string): TextDocument {
    const document = this.#documents.get(uri);
    if (!document) throw new Error(`${uri} is not open`);
    return document;
  }
}

function savedText(uri: string): string {
  return fs.readFileSync(fileURLToPath(uri), 'utf8');
}
