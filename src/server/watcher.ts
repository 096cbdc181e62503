import fs from 'node:fs';
import path from 'node:path';
import { kindOnDisk, listOnDisk } from '../project/disk.js';
import { contains } from '../project/paths.js';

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
  #isFull = false;

  constructor(root: string, options: WatcherOptions) {
    this.#options = options;
    this.#watchTree(root);
  }

  close(): void {
    for (const watch of this.#watches.values()) watch.close();
  }

  /**
   * Synchronous, so that no file is read before its folder is watched. Breadth first, so that it is the deepest folders
   * that go unwatched at the limit.
   */
  #watchTree(root: string): void {
    const folders = [root];
    for (const folder of folders) {
      if (!this.#watch(folder) || !this.#options.recursive) continue;
      folders.push(...subfoldersOf(folder));
    }
  }

  #watch(folder: string): boolean {
    if (this.#isFull || this.#watches.has(folder)) return false;
    if (this.#watches.size >= maxFolders) return this.#giveUp(folder);
    try {
      const watch = fs.watch(folder, { persistent: false }, (event, name) => {
        if (name !== null) this.#changed(path.join(folder, name), event);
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
    this.#isFull = true;
    this.#options.onLimit(`Too many folders to watch. Changes on disk go unnoticed in ${folder} and those after it.`);
    return false;
  }

  #changed(filePath: string, event: fs.WatchEventType): void {
    if (event === 'rename' && this.#options.recursive && holdsSources(path.basename(filePath))) {
      // A watch follows the folder and not its name, so one that was replaced needs a new watch.
      if (this.#watches.has(filePath)) this.#forget(filePath);
      if (kindOnDisk(filePath) === 'folder') this.#watchTree(filePath);
    }
    this.#options.onChange(filePath);
  }

  #forget(root: string): void {
    for (const [folder, watch] of this.#watches) {
      if (!contains(root, folder)) continue;
      watch.close();
      this.#watches.delete(folder);
    }
  }
}

function subfoldersOf(folder: string): string[] {
  const entries = listOnDisk(folder);
  if (typeof entries === 'string') return [];
  return entries
    .filter(({ name, kind, isLink }) => kind === 'folder' && !isLink && holdsSources(name))
    .map(({ name }) => path.join(folder, name));
}

function holdsSources(folderName: string): boolean {
  return folderName !== 'node_modules' && !folderName.startsWith('.');
}
