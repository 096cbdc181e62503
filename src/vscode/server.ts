import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { CloseAction, LanguageClient, RevealOutputChannelOn, State, type Middleware } from 'vscode-languageclient/node';
import { COMPONENT_EXTENSIONS } from '../project/paths.js';
import type { Copy } from './copies.js';
import { linkToRulePage } from './rule-pages.js';

const languages = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact'];

/** A component is known by its name, since VS Code has no language for it until its framework's extension is installed. */
export const documentSelector = [
  ...languages.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ scheme, language }))),
  { scheme: 'file', pattern: `**/*.{${COMPONENT_EXTENSIONS.join()}}` },
];

export type Health =
  | { readonly state: 'starting' }
  | { readonly state: 'running'; readonly version: string | undefined }
  | { readonly state: 'failed'; readonly cause: string };

interface ServerOptions {
  readonly output: vscode.LogOutputChannel;
  serves(document: vscode.TextDocument): boolean;
  onHealthChanged(): void;
}

/** The language server of one copy of the linter. It hears only of the documents that this copy serves. */
export class Server {
  readonly copy: Copy;
  readonly #client: LanguageClient;
  readonly #options: ServerOptions;
  readonly #opened = new Set<string>();
  readonly #started: Promise<void>;
  #process: ChildProcess | undefined;
  #failure: string | undefined;
  #isStopped = false;

  constructor(copy: Copy, options: ServerOptions) {
    this.copy = copy;
    this.#options = options;
    this.#client = new LanguageClient('hashset', 'Hashset Lint', () => this.#spawn(), {
      documentSelector,
      outputChannel: options.output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: this.#middleware(),
      errorHandler: {
        error: (...report) => recovery.error(...report),
        closed: () => (this.#isStopped ? { action: CloseAction.DoNotRestart, handled: true } : recovery.closed()),
      },
    });
    const recovery = this.#client.createDefaultErrorHandler();
    this.#client.onDidChangeState(() => {
      options.onHealthChanged();
    });
    // The client has told the user by then, and the status item keeps the cause.
    this.#started = this.#client.start().catch(() => {
      options.onHealthChanged();
    });
  }

  get health(): Health {
    const { state, initializeResult } = this.#client;
    if (state === State.Running) return { state: 'running', version: initializeResult?.serverInfo?.version };
    if (state === State.Starting) return { state: 'starting' };
    return { state: 'failed', cause: this.#failure ?? 'The server has stopped.' };
  }

  /** A server that is deep in a long analysis cannot answer `shutdown`, and that is when people restart it. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    // To end a server that is still starting would show the user an error.
    await Promise.race([this.#started, setTimeout(5000, undefined, { ref: false })]);
    await this.#client.dispose(500).catch(() => undefined);
    this.#process?.kill();
  }

  async #spawn(): Promise<ChildProcess> {
    const runtime = vscode.workspace.getConfiguration('hashset').get<string>('runtime')?.trim() || process.execPath;
    const args = [...this.copy.nodeArgs, 'lsp', '--stdio'];
    this.#options.output.info(`Starting the ${this.copy.origin}'s copy: ${[runtime, ...args].join(' ')}`);

    // Not in the workspace, where Windows would look for the runtime first.
    const child = spawn(runtime, args, { cwd: os.homedir(), env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } });
    this.#process = child;
    try {
      await once(child, 'spawn');
      return child;
    } catch (error) {
      this.#failure = `Cannot run ${runtime} (${(error as NodeJS.ErrnoException).code ?? String(error)}). Check the setting hashset.runtime.`;
      throw new Error(this.#failure, { cause: error });
    }
  }

  #middleware(): Middleware {
    const isOpen = ({ uri }: vscode.TextDocument): boolean => this.#opened.has(uri.toString());
    return {
      didOpen: async (document, next) => {
        if (!this.#options.serves(document)) return;
        this.#opened.add(document.uri.toString());
        await next(document);
      },
      didChange: async (event, next) => {
        if (isOpen(event.document)) await next(event);
      },
      didSave: async (document, next) => {
        if (isOpen(document)) await next(document);
      },
      didClose: async (document, next) => {
        if (this.#opened.delete(document.uri.toString())) await next(document);
      },
      provideHover: (document, position, token, next) => (isOpen(document) ? next(document, position, token) : null),
      provideCodeActions: (document, range, context, token, next) =>
        isOpen(document) ? next(document, range, context, token) : null,
      handleDiagnostics: (uri, diagnostics, next) => {
        diagnostics.forEach(linkToRulePage);
        next(uri, diagnostics);
      },
    };
  }
}
