import path from 'node:path';
import picomatch from 'picomatch';
import type { PresetName } from '../plugin/presets.js';
import type { EntryKind } from '../project/disk.js';
import { entry as memo } from '../base/memo.js';
import { contains, descent, isDependency, isForeign, isSource, toSlashes } from '../project/paths.js';
import { UserError } from '../project/user-error.js';
import { walk } from '../project/walk.js';
import type { Workspace } from '../project/workspace.js';
import type { Skipped } from './result.js';
import { overrideRules, type RuleEntries } from './rule-settings.js';
import { readSettings, type Settings } from './settings.js';

const IGNORED = {
  always: 'it is ignored, as dependencies are',
  byGit: 'it is ignored by git',
  bySettings: 'it is ignored by the "ignores" setting',
};

interface SelectionOptions {
  readonly preset?: PresetName | undefined;
  readonly rules?: RuleEntries | undefined;
  readonly onWarning: (warning: string) => void;
  readonly onSkipped?: (skipped: Skipped) => void;
}

/** Which files are linted and under which settings, for one layout of the workspace. */
export class Selection {
  readonly #workspace: Workspace;
  readonly #options: SelectionOptions;
  readonly #settings = new Map<string, Settings>();

  constructor(workspace: Workspace, options: SelectionOptions) {
    this.#workspace = workspace;
    this.#options = options;
  }

  settingsOf(realPath: string): Settings {
    return this.#settingsIn(path.dirname(realPath));
  }

  /** Why a file is not linted, as far as its path can tell. */
  whyExcluded(realPath: string): string | undefined {
    const { root } = this.#workspace;
    if (!isSource(realPath)) return 'it is neither JavaScript nor TypeScript, nor a component';
    if (!contains(root, realPath) && isDependency(realPath)) return IGNORED.always;
    for (const step of contains(root, realPath) ? descent(root, realPath) : [realPath]) {
      const reason = this.#whyIgnoredOnDisk(step, step === realPath ? 'file' : 'folder');
      if (reason !== undefined) return reason;
    }
    return this.#isIgnoredBySettings(realPath, 'file') ? IGNORED.bySettings : undefined;
  }

  /** The files that one argument names, under the path that it gives them. */
  expand(pattern: string, cwd: string): string[] {
    const { files } = this.#workspace;
    const { onWarning, onSkipped } = this.#options;
    const target = path.resolve(cwd, pattern);
    const kind = files.kindOf(target);
    if (kind === 'file') {
      const reason = this.whyExcluded(files.realPathOf(target));
      if (reason === undefined) return [target];
      onSkipped?.({ path: target, kind, reason });
      onWarning(`${pattern} was skipped: ${reason}.`);
      return [];
    }
    if (kind === 'folder') {
      const found = this.#filesUnder(target, () => true);
      if (found.length === 0) onWarning(`${pattern} holds no file to lint.`);
      return found;
    }

    const { isGlob, base, glob, negated } = picomatch.scan(toSlashes(pattern));
    if (!isGlob || negated) throw new UserError(`No such file or folder: ${pattern}`);
    const folder = path.resolve(cwd, base);
    const matches = picomatch(glob, { dot: true });
    const found = this.#filesUnder(folder, (file) => matches(toSlashes(path.relative(folder, file))));
    if (found.length === 0) throw new UserError(`No file to lint matches ${pattern}`);
    return found;
  }

  #filesUnder(folder: string, isWanted: (file: string) => boolean): string[] {
    const { files } = this.#workspace;
    const start = files.realPathOf(folder);
    const shown = (entry: string) => path.join(folder, entry.slice(start.length));
    const skip = (entry: string, kind: EntryKind, reason: string) => {
      this.#options.onSkipped?.({ path: shown(entry), kind, reason });
      return false;
    };
    const isListable = (entry: string) => {
      const fault = files.faultOf(entry);
      if (fault === undefined) return true;
      this.#options.onWarning(`${entry} was skipped: it cannot be listed (${fault}).`);
      return skip(entry, 'folder', `it cannot be listed (${fault})`);
    };
    const accepts = (entry: string, kind: EntryKind) => {
      if (kind === 'file' ? !isSource(entry) || !isWanted(shown(entry)) : path.basename(entry) === '.git') return false;
      const reason = this.#whyIgnoredOnDisk(entry, kind);
      if (reason !== undefined) return skip(entry, kind, reason);
      if (this.#isIgnoredBySettings(entry, kind)) return skip(entry, kind, IGNORED.bySettings);
      return kind === 'file' || isListable(entry);
    };
    const onLink = (entry: string) => skip(entry, 'folder', 'it is a link to a folder');
    return isListable(start) ? [...walk(files, start, accepts, onLink)].map(shown) : [];
  }

  #whyIgnoredOnDisk(entry: string, kind: EntryKind): string | undefined {
    if (!this.#workspace.layout.gitignore.skips(entry, kind)) return undefined;
    if (!isForeign(path.basename(entry))) return IGNORED.byGit;
    return entry.includes('.min.') && kind === 'file' ? 'it is minified' : IGNORED.always;
  }

  #isIgnoredBySettings(entry: string, kind: EntryKind): boolean {
    return this.settingsOf(entry).ignores?.verdictOn(entry, kind) ?? false;
  }

  #settingsIn(folder: string): Settings {
    const { files } = this.#workspace;
    const parent = path.dirname(folder);
    const isTop = parent === folder || ['package.json', '.git'].some((name) => files.kindOf(path.join(folder, name)));
    return memo(this.#settings, folder, () => {
      if (!isTop) return this.#settingsIn(parent);
      const settings = readSettings(files, folder, this.#options.preset);
      return { ...settings, rules: overrideRules(settings.rules, this.#options.rules ?? []) };
    });
  }
}
