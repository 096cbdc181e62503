import path from 'node:path';
import type { Engine } from '../engine/engine.js';
import type { FileResult, Skipped } from '../engine/result.js';
import { count } from './formats/counts.js';
import { relativePath } from './formats/paths.js';

/** All that a run passes over, so that it can say so. */
export class Skips {
  readonly #cwd: string;
  readonly #byPath = new Map<string, Skipped>();

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  readonly add = (skipped: Skipped): void => {
    this.#byPath.set(skipped.path, skipped);
  };

  /** In the order of their paths, which count from the current folder. */
  list(): Skipped[] {
    return [...this.#byPath.values()]
      .map((it) => ({ ...it, path: relativePath(this.#cwd, it.path) }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** The results of the files that were linted. Of the others, one that the user named gets a line of its own. */
  sift(results: readonly FileResult[], paths: readonly string[], engine: Engine): FileResult[] {
    const named = new Set(paths.map((given) => path.resolve(this.#cwd, given)));
    for (const { filePath, skipped: reason } of results) {
      if (reason === undefined) continue;
      this.add({ path: filePath, kind: 'file', reason });
      if (named.has(filePath)) engine.warnOfSkip(filePath, reason);
    }
    return results.filter(({ skipped }) => skipped === undefined);
  }

  /** "Linted 12 files, and skipped 2 files and 1 folder." */
  summary(linted: number, areListed: boolean): string {
    const amounts = (['file', 'folder'] as const).flatMap((kind) => {
      const { length } = [...this.#byPath.values()].filter((it) => it.kind === kind);
      return length > 0 ? count(length, kind) : [];
    });
    const hint = amounts.length > 0 && !areListed ? ' `--stats` lists them.' : '';
    return `Linted ${count(linted, 'file')}, and skipped ${amounts.join(' and ') || 'none'}.${hint}`;
  }
}
