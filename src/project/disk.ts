import fs from 'node:fs';
import path from 'node:path';
import { decode, type Content } from './encoding.js';
import { isVirtualFolder, located } from './plug-n-play.js';
import { causeOf } from './user-error.js';

export const MAX_FILE_MEGABYTES = 8;
const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 1024 * 1024;

const HEAD_BYTES = 256 * 1024;

export function tooLarge(content: string | Uint8Array): Content {
  const head = content.slice(0, HEAD_BYTES);
  return {
    kind: 'refused',
    reason: `it is larger than the limit of ${String(MAX_FILE_MEGABYTES)} MiB`,
    head: typeof head === 'string' ? head : Buffer.from(head).toString(),
  };
}

export type EntryKind = 'file' | 'folder';

export interface Entry {
  readonly name: string;
  /** For a symbolic link, the kind of its target. */
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

export function isTooLarge(size: number): boolean {
  return size > MAX_FILE_BYTES;
}

/** Pipes, sockets, devices, dangling links and link loops have no kind: reading one could block or fail. */
export function kindOnDisk(entry: string): EntryKind | undefined {
  const stats = statOf(entry);
  return stats ? kindOf(stats) : isVirtualFolder(entry) ? 'folder' : undefined;
}

/** A value that differs once the entry has changed. */
export function stampOnDisk(entry: string): string {
  return stampOf(statOf(entry));
}

function stampOf(stats: fs.Stats | undefined): string {
  return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : '';
}

/** A file's content, with its stamp from just before it was read. */
export function readFromDisk(entry: string): { readonly stamp: string; readonly content: Content } {
  const file = located(entry);
  let stats: fs.Stats | undefined;
  const read = (): Content => {
    try {
      stats = fs.statSync(file);
      if (!stats.isFile()) return { kind: 'refused', reason: 'it is not a regular file' };
      return isTooLarge(stats.size) ? tooLarge(headOf(file)) : decode(fs.readFileSync(file));
    } catch (error) {
      return { kind: 'refused', reason: `it cannot be read (${causeOf(error)})` };
    }
  };
  const content = read();
  return { stamp: stampOf(stats), content };
}

/** The entries of a folder, or the reason why it cannot be listed. */
export function listOnDisk(folder: string): Entry[] | string {
  try {
    return fs.readdirSync(located(folder), { withFileTypes: true }).flatMap((entry) => {
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? kindOnDisk(path.join(folder, entry.name)) : kindOf(entry);
      return kind ? [{ name: entry.name, kind, isLink }] : [];
    });
  } catch (error) {
    return causeOf(error);
  }
}

export function realPathOnDisk(entry: string): string | undefined {
  try {
    return fs.realpathSync.native(located(entry));
  } catch {
    return undefined;
  }
}

function headOf(file: string): Uint8Array {
  const descriptor = fs.openSync(file, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.subarray(0, fs.readSync(descriptor, head));
  } finally {
    fs.closeSync(descriptor);
  }
}

function kindOf(entry: fs.Stats | fs.Dirent): EntryKind | undefined {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : undefined;
}

function statOf(entry: string): fs.Stats | undefined {
  try {
    return fs.statSync(located(entry), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
