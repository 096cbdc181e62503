import path from 'node:path';
import {
  isTooLarge,
  kindOnDisk,
  listOnDisk,
  readFromDisk,
  realPathOnDisk,
  stampOnDisk,
  tooLarge,
  type Entry,
  type EntryKind,
} from './disk.js';
import { decode, PLAIN_UTF8, type Content } from './encoding.js';
import { signOfGenerator } from './generated.js';
import { entry as memo, memoise } from '../base/memo.js';
import { ancestors, contains, isDependency, isSource } from './paths.js';

/** Text, bytes to decode as a file's, or null for a file that is to seem absent. */
export type Overlay = string | Uint8Array | null;

const ABSENT: Content = { kind: 'refused', reason: 'it does not exist' };

const byName = memoise((entries: readonly Entry[]) => new Map(entries.map((entry) => [entry.name, entry])));

const shapesProjects = (file: string): boolean => /\.(?:jsonc?|gitignore|gitattributes)$/.test(file);

/**
 * A snapshot of the disk, taken as it is read, with overlays on top. It changes only when told to, so that everything
 * derived from it is consistent. Paths are absolute.
 */
export class Files {
  /** Grows whenever anything changes. */
  version = 0;
  /** Grows when a file comes or goes or a config changes: projects and imports must then be worked out again. */
  layoutVersion = 0;

  readonly #overlays = new Map<string, Content>();
  readonly #contents = new Map<string, { readonly stamp: string; readonly content: Content }>();
  readonly #listings = new Map<string, { stamp: string; readonly entries: readonly Entry[] | string }>();
  readonly #kinds = new Map<string, EntryKind | undefined>();
  readonly #realPaths = new Map<string, string>();
  /** The stamp of each node_modules folder stands for all that is inside it. */
  readonly #installs = new Map<string, string>();
  /** For each folder, the entries that exist only as overlays. */
  #added: Map<string, Map<string, Entry>> | undefined;

  read(file: string): Content {
    return this.#overlays.get(file) ?? this.readSaved(file);
  }

  /** The content under any overlay. */
  readSaved(file: string): Content {
    return memo(this.#contents, file, () => readFromDisk(file)).content;
  }

  textOf(file: string): string | undefined {
    if (this.kindOf(file) !== 'file') return undefined;
    const content = this.read(file);
    return content.kind === 'text' ? content.text : undefined;
  }

  kindOf(entry: string): EntryKind | undefined {
    const overlay = this.#overlays.get(entry);
    if (overlay) return overlay === ABSENT ? undefined : 'file';
    return this.#savedKindOf(entry) ?? (this.#addedEntries().has(entry) ? 'folder' : undefined);
  }

  /** In the order of their names, so that no result depends on the order in which the disk lists them. */
  entriesOf(folder: string): readonly Entry[] {
    const saved = this.#listing(folder);
    const present = typeof saved === 'string' ? [] : saved;
    return [...present, ...(this.#addedEntries().get(folder)?.values() ?? [])]
      .filter(({ name }) => this.#overlays.size === 0 || this.#overlays.get(path.join(folder, name)) !== ABSENT)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Why a folder that exists cannot be listed, if it cannot. */
  faultOf(folder: string): string | undefined {
    const listing = this.#listing(folder);
    return typeof listing === 'string' && this.#savedKindOf(folder) ? listing : undefined;
  }

  /** The one name of a file, whichever links lead to it. The file need not exist. */
  realPathOf(entry: string): string {
    return memo(this.#realPaths, entry, () => {
      const parent = path.dirname(entry);
      if (this.#listed(entry)?.isLink === false) return path.join(this.realPathOf(parent), path.basename(entry));
      return (
        realPathOnDisk(entry) ?? (parent === entry ? entry : path.join(this.realPathOf(parent), path.basename(entry)))
      );
    });
  }

  setOverlay(file: string, overlay: Overlay): void {
    const content = this.#contentOf(file, overlay);
    this.#change(file, () => this.#overlays.set(file, content));
  }

  clearOverlay(file: string): void {
    if (this.#overlays.has(file)) this.#change(file, () => this.#overlays.delete(file));
  }

  /** Runs `work`, then puts the overlays back as they were. */
  withScratchOverlays<Result>(work: () => Result): Result {
    const before = new Map(this.#overlays);
    try {
      return work();
    } finally {
      for (const [file, content] of this.#overlays) {
        const original = before.get(file);
        if (!original) this.clearOverlay(file);
        else if (original !== content) this.#change(file, () => this.#overlays.set(file, original));
      }
    }
  }

  changedOnDisk(entry: string): void {
    const kind = kindOnDisk(entry);
    const wasRead = this.#contents.get(entry)?.stamp;
    if (kind === 'file' && wasRead) {
      this.#change(entry, () => this.#contents.delete(entry));
    } else if (kind !== 'file' || isSource(entry) || shapesProjects(entry)) {
      for (const file of this.#contents.keys()) if (contains(entry, file)) this.#contents.delete(file);
      this.#forgetLayout();
    }
  }

  /** Looks at the disk for changes, on behalf of a host that is not told of them. */
  poll(): void {
    const changed = [
      ...[...this.#contents].filter(([file, { stamp }]) => !isDependency(file) && stamp !== stampOnDisk(file)),
      ...[...this.#kinds].filter(([entry, kind]) => !isDependency(entry) && kind !== kindOnDisk(entry)),
      ...[...this.#installs].filter(([folder, stamp]) => stamp !== stampOnDisk(folder)),
    ];
    const isRelisted = [...this.#listings].some(([folder, listing]) => {
      const stamp = stampOnDisk(folder);
      if (stamp === listing.stamp) return false;
      // An editor that saves by renaming touches the folder, and leaves its entries as they were.
      listing.stamp = stamp;
      return JSON.stringify(listOnDisk(folder)) !== JSON.stringify(listing.entries);
    });
    for (const [entry] of changed) this.changedOnDisk(entry);
    if (isRelisted) this.#forgetLayout();
  }

  #contentOf(file: string, overlay: Overlay): Content {
    if (overlay === null) return ABSENT;
    if (isTooLarge(overlay.length)) return tooLarge(overlay);
    if (typeof overlay !== 'string') return decode(overlay);
    const present = this.read(file);
    return { kind: 'text', text: overlay, encoding: present.kind === 'text' ? present.encoding : PLAIN_UTF8 };
  }

  #change(file: string, apply: () => void): void {
    const exists = () => {
      const overlay = this.#overlays.get(file);
      return overlay ? overlay !== ABSENT : this.#savedKindOf(file) === 'file';
    };
    const [existed, before] = [exists(), this.read(file)];
    apply();
    const after = this.read(file);
    const isSameText = before.kind === 'text' && after.kind === 'text' && before.text === after.text;
    const changesAuthor = () => !signOfGenerator(file, before) !== !signOfGenerator(file, after);
    if (existed !== exists() || (!isSameText && (shapesProjects(file) || changesAuthor()))) this.#forgetLayout();
    else if (!isSameText) this.version++;
  }

  #forgetLayout(): void {
    for (const cache of [this.#listings, this.#kinds, this.#realPaths, this.#installs]) cache.clear();
    this.#added = undefined;
    this.version++;
    this.layoutVersion++;
  }

  #savedKindOf(entry: string): EntryKind | undefined {
    return memo(this.#kinds, entry, () => {
      if (entry.endsWith('node_modules')) this.#installs.set(entry, stampOnDisk(entry));
      return this.#listed(entry)?.kind ?? kindOnDisk(entry);
    });
  }

  /** What its folder's listing says of an entry, if that has been read. It spares a call to the system. */
  #listed(entry: string): Entry | undefined {
    const entries = this.#listings.get(path.dirname(entry))?.entries;
    return typeof entries === 'object' ? byName(entries).get(path.basename(entry)) : undefined;
  }

  #listing(folder: string): readonly Entry[] | string {
    return memo(this.#listings, folder, () => ({ stamp: stampOnDisk(folder), entries: listOnDisk(folder) })).entries;
  }

  #addedEntries(): Map<string, Map<string, Entry>> {
    if (this.#added) return this.#added;
    const added = new Map<string, Map<string, Entry>>();
    for (const [file, content] of this.#overlays) {
      if (content === ABSENT) continue;
      for (const entry of ancestors(file)) {
        if (this.#savedKindOf(entry)) break;
        const name = path.basename(entry);
        const siblings = memo(added, path.dirname(entry), () => new Map<string, Entry>());
        siblings.set(name, { name, kind: entry === file ? 'file' : 'folder', isLink: false });
      }
    }
    return (this.#added = added);
  }
}
