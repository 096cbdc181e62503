import type { Files } from '../project/files.js';
import type { Changes } from './affected.js';
import { applyFixes } from './apply-fixes.js';
import type { FileResult } from './result.js';

export interface FixHost {
  readonly files: Files;
  lintFile(filePath: string): FileResult;
  /** Whether the file's present text parses. */
  parses(realPath: string): boolean;
  warn(warning: string): void;
  /** Those of the files whose reports some changes can affect. */
  affectedBy(changes: Changes, filePaths: readonly string[]): readonly string[];
  /** Called when no automatic fix is left. It may edit the overlays, and tells whether it did. */
  readonly onStable?: ((results: readonly FileResult[]) => boolean) | undefined;
}

interface Target {
  readonly filePath: string;
  readonly realPath: string;
  readonly original: string | undefined;
  isAbandoned: boolean;
  /** Its text and its reports when it was last linted. */
  last?: { readonly text: string | undefined; readonly result: FileResult };
}

/** Only fixes that undo each other would get this far. */
const MAX_PASSES = 30;

/**
 * Fixes files in overlays, pass after pass, and takes the overlays away again. Each pass lints all that the last can
 * have affected before it changes any file, so all the shares of a fix that spans files come from one view of the project and go in together.
 */
export function fixUntilStable(host: FixHost, paths: readonly Pick<Target, 'filePath' | 'realPath'>[]): FileResult[] {
  const { files } = host;
  const targets = paths.map((it): Target => ({ ...it, original: files.textOf(it.realPath), isAbandoned: false }));
  return files.withScratchOverlays(() => {
    for (let pass = 0; ; pass++) {
      const linted = lintAffected(host, targets);
      const changed = pass < MAX_PASSES ? linted.filter(({ target, result }) => applyFix(host, target, result)) : [];
      if (changed.length > 0) continue;
      if (pass < MAX_PASSES && host.onStable?.(linted.map(({ result }) => result))) continue;
      return linted.map(({ target, result }) => {
        const output = files.textOf(target.realPath);
        return output === undefined || output === target.original ? result : { ...result, output };
      });
    }
  });
}

function lintAffected(host: FixHost, targets: readonly Target[]): { target: Target; result: FileResult }[] {
  const { files } = host;
  const edited = targets.filter(({ realPath, last }) => last && last.text !== files.textOf(realPath));
  const changes = new Map(edited.map(({ filePath, last }) => [filePath, Buffer.from(last?.text ?? '')]));
  const affected = new Set(
    host.affectedBy(
      changes,
      targets.map(({ filePath }) => filePath),
    ),
  );
  return targets.map((target) => {
    if (!target.last || affected.has(target.filePath))
      target.last = { text: files.textOf(target.realPath), result: host.lintFile(target.filePath) };
    return { target, result: target.last.result };
  });
}

function applyFix(host: FixHost, target: Target, result: FileResult): boolean {
  const text = host.files.textOf(target.realPath);
  if (text === undefined || target.isAbandoned || result.messages.every(({ edits }) => edits.length === 0))
    return false;
  const output = applyFixes(text, result);
  if (output === text) return false;

  host.files.setOverlay(target.realPath, output);
  if (host.parses(target.realPath)) return true;
  host.files.setOverlay(target.realPath, text);
  host.warn(`A fix to ${target.filePath} was dropped: the result would not parse, or would be past a limit.`);
  target.isAbandoned = true;
  return false;
}

export function withoutFixesOfWarnings(result: FileResult): FileResult {
  const messages = result.messages.map((it) => (it.severity === 2 ? it : { ...it, edits: [], suggestions: [] }));
  return { ...result, messages };
}
