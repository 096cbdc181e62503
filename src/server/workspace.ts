import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { Engine } from '../engine/engine.js';
import type { Message } from '../engine/result.js';
import { kindOnDisk } from '../project/disk.js';
import { contains } from '../project/paths.js';
import { pathOfUri, projectRootOf } from './paths.js';
import { Positions, withoutMark } from './positions.js';
import { Watcher } from './watcher.js';

/** A file as the editor knows it. */
export interface View {
  readonly uri: string;
  /** Null for a file that is not open. */
  readonly version: number | null;
  readonly positions: Positions;
}

/** An open document, with the engine that lints it. */
export interface Target extends View {
  readonly filePath: string;
  readonly engine: Engine;
  /** Any file that this one's reports point to. */
  viewOf(filePath: string): View;
}

interface WorkspaceOptions {
  /** Whether the editor reports changes on disk within its workspace folders. */
  readonly editorWatches: boolean;
  /** Called when something other than an edit may have changed the reports of any open document. */
  onStale(): void;
  readonly warn: (message: string) => void;
}

interface Root {
  readonly engine: Engine;
  readonly watcher: Watcher | undefined;
}

const extensions: Readonly<Record<string, string>> = {
  javascript: '.js',
  javascriptreact: '.jsx',
  typescript: '.ts',
  typescriptreact: '.tsx',
};

/** Sources, components, configs, the baseline and lock files. */
const affectsReports = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|jsonc?|gitignore|gitattributes|lockb?)$|-lock\.yaml$/;

/** What git, build tools and editors write for themselves. */
const scratch = /[/\\](?:\.git|node_modules[/\\]\.(?:cache|tmp|vite[\w-]*))(?:[/\\]|$)|(?:~|\.sw[a-px]|\.tmp)$/;

/** Keeps a warm engine for each workspace folder in use, and shows every engine the editor's unsaved text. */
export class Workspace {
  /** The editor's URI of each workspace folder, by real path. */
  readonly #folders = new Map<string, string>();
  readonly #roots = new Map<string, Root>();
  readonly #open = new Map<string, { readonly document: TextDocument; readonly filePath: string }>();
  /** Valid until the next change to anything. */
  readonly #messages = new Map<string, readonly Message[]>();
  readonly #options: WorkspaceOptions;

  constructor(options: WorkspaceOptions) {
    this.#options = options;
  }

  get openUris(): string[] {
    return [...this.#open.keys()];
  }

  versionOf(uri: string): number | undefined {
    return this.#open.get(uri)?.document.version;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    for (const uri of [...removed, ...added]) {
      const folder = pathOfUri(uri);
      if (folder === undefined) continue;
      this.#dropRoot(folder);
      if (added.includes(uri)) this.#folders.set(folder, uri);
      else this.#folders.delete(folder);
    }
    this.#dropUnusedRoots();
    this.#invalidate();
  }

  /** Takes in a document that was opened or edited. */
  update(document: TextDocument): void {
    const filePath = this.#open.get(document.uri)?.filePath ?? this.#pathOf(document);
    if (filePath === undefined) return;
    this.#open.set(document.uri, { document, filePath });
    for (const { engine } of this.#roots.values()) engine.setOverlay(filePath, withoutMark(document.getText()));
    this.#messages.clear();
  }

  close(uri: string): void {
    const closed = this.#open.get(uri);
    if (!closed) return;
    this.#open.delete(uri);
    for (const { engine } of this.#roots.values()) {
      engine.clearOverlay(closed.filePath);
      engine.changedOnDisk(closed.filePath);
    }
    this.#dropUnusedRoots();
    this.#invalidate();
  }

  changedOnDisk(filePath: string): void {
    if (scratch.test(filePath)) return;
    if (!affectsReports.test(filePath) && kindOnDisk(filePath) === 'file') return;
    for (const { engine } of this.#roots.values()) engine.changedOnDisk(filePath);
    this.#invalidate();
  }

  /** Undefined for a document that is closed, ignored or in another language. */
  target(uri: string): Target | undefined {
    const open = this.#open.get(uri);
    if (!open) return undefined;
    const { document, filePath } = open;
    const engine = this.#engineFor(filePath);
    if (!engine.isLintable(filePath)) return undefined;

    const own = { uri, version: document.version, positions: new Positions(document) };
    const views = new Map<string, View>([[filePath, own]]);
    const viewOf = (other: string): View => {
      const view = views.get(other) ?? this.#view(other, engine);
      views.set(other, view);
      return view;
    };
    return { ...own, filePath, engine, viewOf };
  }

  messagesOf({ uri, engine, filePath }: Target): readonly Message[] {
    const messages = this.#messages.get(uri) ?? engine.lintFile(filePath).messages;
    this.#messages.set(uri, messages);
    return messages;
  }

  /** An edit to a closed file carries no version that the editor could check, so such files are read again first. */
  messagesToFix(target: Target): readonly Message[] {
    const { engine } = target;
    const edits = this.messagesOf(target).flatMap((message) =>
      [message, ...message.suggestions].flatMap((fix) => fix.edits),
    );
    for (const filePath of new Set(edits.map((edit) => edit.filePath))) {
      if (this.#documentAt(filePath)) continue;
      const known = engine.textOf(filePath);
      engine.changedOnDisk(filePath);
      if (engine.textOf(filePath) !== known) this.changedOnDisk(filePath);
    }
    return this.messagesOf(target);
  }

  dispose(): void {
    this.#open.clear();
    for (const folder of this.#roots.keys()) this.#dropRoot(folder);
  }

  #invalidate(): void {
    this.#messages.clear();
    this.#options.onStale();
  }

  /** An untitled document is linted as a file at the top of the first folder, where its imports resolve. */
  #pathOf({ uri, languageId }: TextDocument): string | undefined {
    const { scheme, path: name } = URI.parse(uri);
    if (scheme !== 'untitled') return pathOfUri(uri);
    const extension = extensions[languageId];
    const [folder = process.cwd()] = this.#folders.keys();
    return extension && path.join(folder, `untitled-${encodeURIComponent(name)}${extension}`);
  }

  #documentAt(filePath: string): TextDocument | undefined {
    return [...this.#open.values()].find((open) => open.filePath === filePath)?.document;
  }

  #view(filePath: string, engine: Engine): View {
    const open = this.#documentAt(filePath);
    if (open) return { uri: open.uri, version: open.version, positions: new Positions(open) };

    // The editor would take the real path of a file in a linked folder for a second file.
    const folder = this.#folderOf(filePath) ?? '';
    const folderUri = this.#folders.get(folder);
    const shownPath = folderUri ? path.join(URI.parse(folderUri).fsPath, path.relative(folder, filePath)) : filePath;
    const uri = URI.file(shownPath).toString();
    return {
      uri,
      version: null,
      positions: new Positions(TextDocument.create(uri, '', 0, engine.textOf(filePath) ?? '')),
    };
  }

  /** The innermost workspace folder that holds the file. */
  #folderOf(filePath: string): string | undefined {
    return [...this.#folders.keys()]
      .filter((folder) => contains(folder, filePath))
      .sort((a, b) => b.length - a.length)[0];
  }

  #rootOf(filePath: string): string {
    return this.#folderOf(filePath) ?? projectRootOf(filePath) ?? path.dirname(filePath);
  }

  #engineFor(filePath: string): Engine {
    const cwd = this.#rootOf(filePath);
    const known = this.#roots.get(cwd);
    if (known) return known.engine;

    const engine = new Engine({ cwd, onWarning: this.#options.warn });
    for (const open of this.#open.values()) engine.setOverlay(open.filePath, withoutMark(open.document.getText()));
    this.#roots.set(cwd, { engine, watcher: this.#watch(cwd, filePath) });
    return engine;
  }

  #watch(root: string, filePath: string): Watcher | undefined {
    const isFolder = this.#folders.has(root);
    if (isFolder && this.#options.editorWatches) return undefined;
    return new Watcher(root, {
      // A stray file may lie in a home folder, with everything below it.
      recursive: isFolder || projectRootOf(filePath) !== undefined,
      onChange: (changed) => {
        this.changedOnDisk(changed);
      },
      onLimit: this.#options.warn,
    });
  }

  /** A workspace folder stays warm with no document open. Any other root goes with its last document. */
  #dropUnusedRoots(): void {
    const used = new Set(Array.from(this.#open.values(), ({ filePath }) => this.#rootOf(filePath)));
    for (const root of this.#roots.keys()) if (!used.has(root) && !this.#folders.has(root)) this.#dropRoot(root);
  }

  #dropRoot(root: string): void {
    this.#roots.get(root)?.watcher?.close();
    this.#roots.delete(root);
  }
}
