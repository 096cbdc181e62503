import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { causeOf, UserError } from '../project/user-error.js';

/**
 * Replaces a file's bytes, provided that they are still the expected ones. A reader sees the old content or the new, and
 * the file keeps its mode, its owner and the links to it. After a `UserError` the file is as it was.
 */
export function writeAtomically(filePath: string, bytes: Uint8Array, expected: Uint8Array): void {
  try {
    replaceFile(filePath, bytes, expected);
  } catch (error) {
    throw notMended(filePath, error);
  }
}

/** The same for a file that is no source. Its errors give the cause alone. */
export function replaceFile(filePath: string, bytes: Uint8Array, expected: Uint8Array): void {
  const target = fs.realpathSync(filePath);
  const stats = fs.statSync(target);
  // A rename would get round the file's permissions, and root passes any test of access.
  if ((stats.mode & 0o222) === 0) throw new UserError('it is read-only');
  fs.accessSync(target, fs.constants.W_OK);
  replace(target, stats, bytes, expected);
}

export function notMended(filePath: string, error: unknown): UserError {
  return new UserError(`${filePath} was not fixed: ${causeOf(error)}.`);
}

function replace(target: string, stats: fs.Stats, bytes: Uint8Array, expected: Uint8Array): void {
  const draft = path.join(path.dirname(target), `.hashset-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = fs.openSync(draft, 'wx', 0o600);
  try {
    const canStandIn = writeDraft(descriptor, stats, bytes) && stats.nlink === 1;
    if (!fs.readFileSync(target).equals(expected)) throw new UserError('it has changed since it was read');
    if (canStandIn) fs.renameSync(draft, target);
    else overwrite(target, bytes, expected);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Closes the descriptor, and tells whether the draft could be given the file's owner. */
function writeDraft(descriptor: number, stats: fs.Stats, bytes: Uint8Array): boolean {
  try {
    fs.writeFileSync(descriptor, bytes);
    const hasOwner = setOwner(descriptor, stats);
    fs.fchmodSync(descriptor, stats.mode & 0o7777);
    fs.fsyncSync(descriptor);
    return hasOwner;
  } finally {
    fs.closeSync(descriptor);
  }
}

function setOwner(descriptor: number, { uid, gid }: fs.Stats): boolean {
  const draft = fs.fstatSync(descriptor);
  try {
    if (draft.uid !== uid || draft.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** A rename would part a file from its hard links or its owner. The draft outlives a crash in the middle of this. */
function overwrite(target: string, bytes: Uint8Array, original: Uint8Array): void {
  const put = (content: Uint8Array) => {
    fs.writeFileSync(target, content, { flag: 'r+' });
    fs.truncateSync(target, content.length);
  };
  try {
    put(bytes);
  } catch (error) {
    put(original);
    throw error;
  }
}
