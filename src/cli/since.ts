import path from 'node:path';
import type { Engine } from '../engine/engine.js';
import { isSource } from '../project/paths.js';
import { UserError } from '../project/user-error.js';
import { askGit, git, gitRecords, workTreeOf } from './git.js';

/** Those of the files that have changed since a git ref, or whose reports a change can affect. */
export function changedSince(engine: Engine, cwd: string, ref: string, files: readonly string[]): string[] {
  const root = workTreeOf(cwd);
  const commit = askGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  if (commit === undefined || !/^[\da-f]+$/.test(commit))
    throw new UserError(`--since: git knows no commit, branch or tag "${ref}".`);
  // What has happened on that branch since this one left it is no change of ours. A shallow clone may lack the fork.
  const base = askGit(root, ['merge-base', commit, 'HEAD']) ?? commit;

  // Each change is a record ":mode mode blob blob status", and then one with its path.
  const records = gitRecords(root, ['diff', '--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', base, '--']);
  const blobs = new Map<string, string>();
  const changes = new Map<string, Uint8Array | undefined>();
  for (let index = 0; index < records.length; index += 2) {
    const [mode = '', , blob = ''] = records[index]?.split(' ') ?? [];
    const file = path.join(root, records[index + 1] ?? '');
    changes.set(file, undefined);
    if (mode.startsWith(':100') && isSource(file)) blobs.set(file, blob);
  }
  for (const [file, content] of readBlobs(root, blobs)) changes.set(file, content);
  for (const name of gitRecords(root, ['ls-files', '-z', '--others', '--exclude-standard'])) {
    const file = path.resolve(root, name);
    if (!changes.has(file)) changes.set(file, undefined);
  }
  return engine.affectedBy(changes, files);
}

/** Git answers each name with a line "name type size", the content and a line end; or with "name missing". */
function* readBlobs(root: string, blobs: ReadonlyMap<string, string>): Generator<[file: string, content: Uint8Array]> {
  const output = git(root, ['cat-file', '--batch'], { input: Buffer.from([...blobs.values(), ''].join('\n')) });
  let position = 0;
  for (const file of blobs.keys()) {
    const start = output.indexOf('\n', position) + 1;
    const size = Number(output.toString('latin1', position, start).split(' ')[2]);
    position = Number.isNaN(size) ? start : start + size + 1;
    if (!Number.isNaN(size)) yield [file, output.subarray(start, start + size)];
  }
}
