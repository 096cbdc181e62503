import fs from 'node:fs';
import path from 'node:path';
import { contains } from './paths.js';

/** Each watched folder takes one of the user's inotify watches, of which Linux may allow as few as 8,192. */
const maxFolders = 4000;

interface WatcherOptions {
  readonly recursive: boolean;
  onChange(filePath: string): void;
  onLimit(message: string): void;
}

/** Reports changes on disk for editors that do not. Node's recursive watch would descend into node_modules. */
export class Watcher {
  readonly #watches = new Map<string, fs.FSWatcher>();
  readonly #options: WatcherOptions;
  #state: 'watching' | 'full' | 'closed' = 'watching';

  constructor(root: string, options: WatcherOptions) {
    this.#options = options;
    void this.#watchTree(root);
  }

  close(): void {
    this.#state = 'closed';
    for (const watch of this.#watches.values()) watch.close();
  }

  /** Breadth first, so that it is the deepest folders that go unwatched at the limit. */
  async #watchTree(root: string): Promise<void> {
    const folders = [root];
    for (const folder of folders) {
      if (!this.#watch(folder) || !this.#options.recursive) continue;
      const entries = await fs.promises.readdir(folder, { withFileTypes: true }).catch(() => []);
      for (const entry of entries) {
        if (entry.isDirectory() && holdsSources(entry.name)) folders.push(path.join(folder, entry.name));
      }
    }
  }

  #watch(folder: string): boolean {
    if (this.#state !== 'watching' || this.#watches.has(folder)) return false;
    if (this.#watches.size >= maxFolders) return this.#giveUp(folder);
    try {
      const watch = fs.watch(folder, { persistent: false }, (event, name) => {
        if (name !== null) void this.#changed(path.join(folder, name), event);
      });
      watch.on('error', () => {
        this.#forget(folder);
      });
      this.#watches.set(folder, watch);
      return true;
    } catch (error) {
      // Any other failure is this folder's alone: it is unreadable, or gone already.
      return ['ENOSPC', 'EMFILE'].includes((error as NodeJS.ErrnoException).code ?? '') && this.#giveUp(folder);
    }
  }

  #giveUp(folder: string): false {
    this.#state = 'full';
    this.#options.onLimit(`Too many folders to watch. Changes on disk go unnoticed in ${folder} and those after it.`);
    return false;
  }

  async #changed(filePath: string, event: fs.WatchEventType): Promise<void> {
    if (event === 'rename' && this.#options.recursive && holdsSources(path.basename(filePath))) {
      // A watch follows the folder and not its name, so one that was replaced needs a new watch.
      if (this.#watches.has(filePath)) this.#forget(filePath);
      const stats = await fs.promises.lstat(filePath).catch(() => undefined);
      if (stats?.isDirectory()) await this.#watchTree(filePath);
    }
    if (this.#state !== 'closed') this.#options.onChange(filePath);
  }

  #forget(root: string): void {
    for (const [folder, watch] of this.#watches) {
      if (folder !== root && !contains(root, folder)) continue;
      watch.close();
      this.#watches.delete(folder);
    }
  }
}

function holdsSources(folderName: string): boolean {
  return folderName !== 'node_modules' && !folderName.startsWith('.');
}
