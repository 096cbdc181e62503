import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Engine } from '../engine/engine.js';
import { notMended, writeAtomically } from '../engine/write.js';
import { kindOnDisk } from '../project/disk.js';
import { contains, isSource } from '../project/paths.js';
import { UserError } from '../project/user-error.js';
import { relativePath } from './formats/paths.js';
import { workTreeOf } from './git.js';
import { readEntry, readIndex, writeEntry } from './staged/git-index.js';
import { mergeFix } from './staged/merge.js';

export interface Stage {
  /** The staged files to lint, as absolute paths. */
  readonly files: string[];
  /** Puts a file's fixed text in the index, and the fix alone in its working copy. On a `UserError`, in neither. */
  write(filePath: string, output: string): void;
}

const isConfig = (name: string): boolean => /\.jsonc?$/.test(name);

/** Makes the engine see the project as the next commit will hold it. Nothing is stashed, and no file is touched. */
export function stage(engine: Engine, cwd: string, paths: readonly string[]): Stage {
  const root = workTreeOf(cwd);
  const index = readIndex(root);
  const pathOf = (name: string): string => path.join(root, name);

  // An untracked config stays in sight: without it, a first commit of a few files would be linted under no settings.
  // So does a link, since hiding it would hide the file behind it.
  for (const filePath of index.untracked.filter(isSource).map(pathOf).filter(isPlainFile))
    engine.setOverlay(filePath, null);

  for (const entry of index.diverged) {
    if (isSource(entry.name) || isConfig(entry.name)) engine.setOverlay(pathOf(entry.name), readEntry(root, entry));
  }

  const entries = new Map(index.staged.map((entry) => [pathOf(entry.name), entry]));
  return {
    files: engine.keepLintable(select([...entries.keys()], fs.realpathSync(cwd), paths)),
    write(filePath, output) {
      const entry = entries.get(filePath);
      if (!entry) throw new Error(`${filePath} is not staged`);

      // The fix is laid over each of the two contents, so that nothing else can pass from one to the other.
      const linted = engine.encode(filePath, engine.textOf(filePath) ?? '');
      const fixed = engine.encode(filePath, output);
      const withFix = (content: Uint8Array): Buffer => {
        const merged = mergeFix(linted, fixed, content);
        if (merged) return merged;
        throw notMended(
          entry.name,
          'an unstaged edit changes a line that the fix changes too. Stage or stash that edit',
        );
      };

      const staged = withFix(readEntry(root, entry));
      const restore = fixWorkingCopy(filePath, withFix);
      try {
        writeEntry(root, entry, staged);
      } catch (error) {
        restore?.();
        throw notMended(entry.name, error);
      }
    },
  };
}

/** Returns the way to undo it. A working copy that was deleted, or replaced by a link, stays as it is. */
function fixWorkingCopy(filePath: string, withFix: (content: Uint8Array) => Buffer): (() => void) | undefined {
  if (!isPlainFile(filePath)) return undefined;

  const before = fs.readFileSync(filePath);
  const after = withFix(before);
  writeAtomically(filePath, after, before);
  return () => {
    writeAtomically(filePath, before, after);
  };
}

function isPlainFile(filePath: string): boolean {
  return kindOnDisk(filePath) === 'file' && !fs.lstatSync(filePath).isSymbolicLink();
}

/** The staged files that the paths, folders and globs name; with none, those under the current folder. */
function select(files: readonly string[], cwd: string, paths: readonly string[]): string[] {
  const chosen = (paths.length > 0 ? paths : ['.']).flatMap((pattern) => {
    const target = path.resolve(cwd, pattern);
    const named = files.filter((file) => contains(target, file));
    if (named.length > 0 || fs.existsSync(target)) return named;
    if (!picomatch.scan(pattern).isGlob) throw new UserError(`No such file or folder: ${pattern}`);

    const matches = picomatch(relativePath(cwd, target), { dot: true });
    return files.filter((file) => matches(relativePath(cwd, file)));
  });
  return [...new Set(chosen)];
}
