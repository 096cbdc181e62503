import { existsSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../project/user-error.js';
import { git, gitRecords } from '../git.js';

/** A regular file in git's index. Its name counts from the top of the working tree. */
export interface Entry {
  readonly name: string;
  readonly mode: string;
  readonly blob: string;
}

/** How the index differs from the last commit and from the working tree. */
export interface IndexState {
  /** Added or changed since the last commit. A rename counts as an addition. */
  readonly staged: readonly Entry[];
  /** Entries whose working copy may differ, or be missing. */
  readonly diverged: readonly Entry[];
  /** Names in the working tree that the commit will not hold, apart from those that git ignores. */
  readonly untracked: readonly string[];
}

interface Difference {
  readonly status: string;
  readonly before: Entry;
  readonly after: Entry;
}

export function readIndex(root: string): IndexState {
  const toCommit = differences(root, ['--cached']);
  const conflict = toCommit.find(({ status }) => status === 'U');
  if (conflict) throw new UserError(`${conflict.after.name} has a merge conflict. Resolve it and stage the result.`);

  const staged = toCommit.map(({ after }) => after).filter(isRegular);
  const toWorkTree = differences(root, []);
  const unwatched = unwatchedNames(root);
  return {
    staged,
    diverged: [
      ...toWorkTree.map(({ before }) => before).filter(isRegular),
      ...staged.filter(({ name }) => unwatched.has(name)),
    ],
    untracked: [
      ...gitRecords(root, ['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules']),
      // `git add --intent-to-add` records a name without content.
      ...toWorkTree.filter(({ status }) => status === 'A').map(({ after }) => after.name),
    ],
  };
}

/** The entry's content as a checkout would write it, with git's line-end, encoding and smudge filters applied. */
export function readEntry(root: string, { name, blob }: Entry): Buffer {
  return git(root, ['cat-file', '--filters', `--path=${name}`, blob]);
}

/** Stages `content` under the entry's name and mode, without looking at the working copy. */
export function writeEntry(root: string, entry: Entry, content: Uint8Array): void {
  const { name, mode } = entry;
  // Unlike `git add`, hash-object would convert every line end of a file that was committed with CRLF.
  const isVerbatim = readEntry(root, entry).equals(git(root, ['cat-file', 'blob', entry.blob]));
  const filters = isVerbatim ? '--no-filters' : `--path=${name}`;
  const blob = git(root, ['hash-object', '-w', '--stdin', filters], { input: content }).toString();
  const update = ['update-index', '--cacheinfo', `${mode},${blob.trim()},${name}`];
  git(root, update);

  // `git commit <paths>` gives its hooks a temporary index, and holds the next real one in index.lock. Left alone, that
  // one would come back after the commit with the bug staged again.
  const index = path.resolve(root, process.env.GIT_INDEX_FILE ?? '');
  const realIndex = path.join(path.dirname(index), 'index.lock');
  if (/^next-index-\d+\.lock$/.test(path.basename(index)) && existsSync(realIndex)) {
    git(root, update, { env: { GIT_INDEX_FILE: realIndex } });
  }
}

function differences(root: string, options: readonly string[]): Difference[] {
  const plain = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-color', '--ignore-submodules'];
  const records = gitRecords(root, ['diff', ...plain, ...options]);
  const found: Difference[] = [];
  for (let at = 0; at < records.length; at += 2) {
    const [header = '', name = ''] = records.slice(at, at + 2);
    const [oldMode = '', newMode = '', oldBlob = '', newBlob = '', status = ''] = header.slice(1).split(' ');
    found.push({
      status,
      before: { name, mode: oldMode, blob: oldBlob },
      after: { name, mode: newMode, blob: newBlob },
    });
  }
  return found;
}

/** Files marked assume-unchanged or skip-worktree, whose edits `git diff` does not show. */
function unwatchedNames(root: string): Set<string> {
  const flagged = gitRecords(root, ['ls-files', '-z', '-v']).filter((record) => !record.startsWith('H'));
  return new Set(flagged.map((record) => record.slice('H '.length)));
}

/** Not a link, a submodule or a deletion. */
function isRegular({ mode }: Entry): boolean {
  return mode.startsWith('100');
}
