import type { Connection, PublishDiagnosticsParams } from 'vscode-languageserver';
import { UserError } from '../project/user-error.js';
import { diagnosticOf, failureDiagnostic } from './diagnostics.js';
import { Queue } from './queue.js';
import type { Workspace } from './workspace.js';

/** Keeps the editor's diagnostics of every open document up to date. */
export class Publisher {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  /** What each document was last sent. An edit is always answered, and any other refresh only with news. */
  readonly #sent = new Map<string, string>();
  readonly #queue = new Queue((uri) => {
    this.#publish(uri);
  });

  constructor(connection: Connection, workspace: Workspace) {
    this.#connection = connection;
    this.#workspace = workspace;
  }

  /** A lifetime may cross any number of files, so every change refreshes them all, the edited one first. */
  refresh(edited?: string): void {
    if (edited !== undefined) this.#sent.delete(edited);
    this.#queue.add(this.#workspace.openUris, edited);
  }

  withdraw(uri: string): void {
    this.#sent.delete(uri);
    this.#send({ uri, diagnostics: [] });
  }

  stop(): void {
    this.#queue.clear();
  }

  #publish(uri: string): void {
    const version = this.#workspace.versionOf(uri);
    if (version === undefined) return;
    const diagnostics = this.#diagnose(uri);
    const summary = JSON.stringify(diagnostics);
    if (this.#sent.get(uri) === summary) return;
    this.#sent.set(uri, summary);
    this.#send({ uri, version, diagnostics });
  }

  #diagnose(uri: string): PublishDiagnosticsParams['diagnostics'] {
    try {
      const target = this.#workspace.target(uri);
      return target ? this.#workspace.messagesOf(target).map((message) => diagnosticOf(message, target)) : [];
    } catch (error) {
      if (error instanceof UserError) return [failureDiagnostic(error.message)];
      this.#connection.console.error(`Linting ${uri} failed: ${(error as Error).stack ?? String(error)}`);
      return [failureDiagnostic(`Internal error: ${String(error)}`)];
    }
  }

  #send(params: PublishDiagnosticsParams): void {
    // A write fails only when the editor has gone, and the connection then ends the process.
    this.#connection.sendDiagnostics(params).catch(() => undefined);
  }
}
