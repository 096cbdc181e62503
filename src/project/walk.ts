import path from 'node:path';
import type { EntryKind } from './disk.js';
import type { Files } from './files.js';

/** The files under a folder that `accepts` lets through. Like git, it enters no linked folder, and so meets no loop. */
export function* walk(
  files: Files,
  folder: string,
  accepts: (entry: string, kind: EntryKind) => boolean,
  onLinkedFolder?: (entry: string) => void,
): Generator<string> {
  for (const { name, kind, isLink } of files.entriesOf(folder)) {
    const entry = path.join(folder, name);
    if (isLink && kind === 'folder') onLinkedFolder?.(entry);
    else if (!accepts(entry, kind)) continue;
    else if (kind === 'file') yield entry;
    else yield* walk(files, entry, accepts, onLinkedFolder);
  }
}
