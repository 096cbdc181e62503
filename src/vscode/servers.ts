import path from 'node:path';
import * as vscode from 'vscode';
import { entry as memo } from '../base/memo.js';
import { workspaceCopy, type Copy } from './copies.js';
import { documentSelector, Server } from './server.js';

/** Runs one server for each copy of the linter that an open document needs. */
export class Servers {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  readonly #own: Copy;
  readonly #output: vscode.LogOutputChannel;
  /** By the id of their copy. */
  readonly #running = new Map<string, Server>();
  /** The copy for each folder. It holds until a restart, so that a document never has two servers or none. */
  readonly #copies = new Map<string, Copy>();
  #restart: Promise<void> | undefined;

  constructor(own: Copy, output: vscode.LogOutputChannel) {
    this.#own = own;
    this.#output = output;
  }

  serverOf(document: vscode.TextDocument): Server | undefined {
    const copy = this.#copyOf(document);
    return copy && this.#running.get(copy.id);
  }

  /** Starts the server for a document, unless it has one or needs none. */
  serve(document: vscode.TextDocument): void {
    const copy = this.#restart ? undefined : this.#copyOf(document);
    if (!copy || this.#running.has(copy.id)) return;
    const server = new Server(copy, {
      output: this.#output,
      serves: (other) => this.#copyOf(other)?.id === copy.id,
      onHealthChanged: () => {
        this.#changed.fire();
      },
    });
    this.#running.set(copy.id, server);
    this.#changed.fire();
  }

  /** Restarts if the linter was installed, updated or removed for any folder since its copy was chosen. */
  async followInstalls(): Promise<void> {
    if ([...this.#copies].some(([folder, { id }]) => this.#find(folder).id !== id)) await this.restart();
  }

  restart(): Promise<void> {
    return (this.#restart ??= this.stop().then(() => {
      this.#restart = undefined;
      this.#copies.clear();
      for (const document of vscode.workspace.textDocuments) this.serve(document);
      this.#changed.fire();
    }));
  }

  async stop(): Promise<void> {
    const servers = [...this.#running.values()];
    this.#running.clear();
    await Promise.all(servers.map((server) => server.stop()));
  }

  #copyOf(document: vscode.TextDocument): Copy | undefined {
    if (vscode.languages.match(documentSelector, document) === 0) return undefined;
    if (!vscode.workspace.getConfiguration('hashset', document.uri).get<boolean>('enable', true)) return undefined;

    // The server lints an untitled document as a file at the top of the first folder.
    const { scheme, fsPath } = document.uri;
    const folder = scheme === 'file' ? path.dirname(fsPath) : vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    return folder === undefined ? this.#own : memo(this.#copies, folder, () => this.#find(folder));
  }

  /** Trust is given to the workspace's folders, so what lies beside a stray file is never run. */
  #find(folder: string): Copy {
    const trusted = vscode.workspace.isTrusted && vscode.workspace.getWorkspaceFolder(vscode.Uri.file(folder));
    return (trusted ? workspaceCopy(folder, trusted.uri.fsPath) : undefined) ?? this.#own;
  }
}
