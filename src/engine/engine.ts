import path from 'node:path';
import { entry as memo } from '../base/memo.js';
import { analysisOf } from '../analysis/collections/index.js';
import { Statistics } from '../analysis/statistics.js';
import { type Range, translationOf } from '../analysis/syntax/translation.js';
import type { PresetName } from '../plugin/presets.js';
import type { Compilation } from '../project/compilation.js';
import { type Content, encode, PLAIN_UTF8 } from '../project/encoding.js';
import type { Files, Overlay } from '../project/files.js';
import type { Layout, Project } from '../project/layout.js';
import { isReadable } from '../project/parse.js';
import { contains, isSource } from '../project/paths.js';
import { UserError } from '../project/user-error.js';
import { Workspace } from '../project/workspace.js';
import { affectedBy, type Changes } from './affected.js';
import { Baselines } from './baseline.js';
import { newDevDependency } from './dev-dependency.js';
import { fixUntilStable, withoutFixesOfWarnings } from './fix.js';
import { type Hover, hoverAt } from './hover.js';
import { lint } from './lint.js';
import type { Naming } from './messages.js';
import type { FileResult, Skipped } from './result.js';
import type { RuleEntries } from './rule-settings.js';
import { Selection } from './selection.js';
import { Suggester } from './suggestions.js';
import { notMended, writeAtomically } from './write.js';

export type { Hover };

export interface FixOptions {
  /** Whether a report that has no automatic fix gets its first suggestion. */
  readonly takesSuggestions?: boolean | undefined;
  readonly fixesOnlyErrors?: boolean | undefined;
}

export interface EngineOptions {
  /** The lint root: relative paths start here, and it bounds the project of a file that no package or config claims. */
  readonly cwd: string;
  /** Overrides the preset of the `hashset` key in package.json. */
  readonly preset?: PresetName | undefined;
  /** Entries in ESLint's form, laid over the rules of the settings. */
  readonly rules?: RuleEntries | undefined;
  /** Whether to leave out the rules that only warn. */
  readonly runsOnlyErrors?: boolean | undefined;
  /** Whether a comment that disables one of our rules for nothing is an error. */
  readonly reportsUnusedDirectives?: boolean | undefined;
  /** Hears, once each, of things that the user should know and that belong to no report. */
  readonly onWarning?: (warning: string) => void;
  /** Hears of each source file and folder that `findFiles` leaves out. */
  readonly onSkipped?: (skipped: Skipped) => void;
  /** Whether to keep the counts that `statistics` gives. */
  readonly keepsStatistics?: boolean | undefined;
}

/**
 * Lints files in the context of their whole projects, and keeps its programs warm between calls. Every method is
 * synchronous and deals with one file or one batch, so a caller that must stay responsive yields between files.
 * Text is always given and counted without its byte-order mark. A broken config throws a `UserError`.
 */
export class Engine {
  readonly #options: EngineOptions;
  readonly #workspace: Workspace;
  readonly #files: Files;
  readonly #selections = new WeakMap<Layout, Selection>();
  readonly #baselines = new WeakMap<Layout, Baselines>();
  readonly #warnings = new Set<string>();
  readonly #statistics = new Set<Statistics>();

  constructor(options: EngineOptions) {
    this.#options = { ...options, cwd: path.resolve(options.cwd) };
    this.#workspace = new Workspace(this.#options.cwd);
    this.#files = this.#workspace.files;
  }

  /** The files that paths, folders and globs name, as absolute paths. A path that names nothing is a `UserError`. */
  findFiles(patterns: readonly string[]): string[] {
    const found = new Map<string, string>();
    for (const filePath of patterns.flatMap((pattern) => this.#selection().expand(pattern, this.#options.cwd))) {
      const realPath = this.#realPathOf(filePath);
      // Of several names for one file, its own wins over a link's.
      if (!found.has(realPath) || filePath === this.#underCwd(realPath)) found.set(realPath, filePath);
    }
    return [...found.values()].sort();
  }

  /** Whether the file has a known extension and is not ignored by .gitignore or the settings. It need not exist. */
  isLintable(filePath: string): boolean {
    return this.#selection().whyExcluded(this.#realPathOf(filePath)) === undefined;
  }

  /** Those of the files that are lintable. `onSkipped` hears of the other source files. */
  keepLintable(filePaths: readonly string[]): string[] {
    return filePaths.filter(isSource).filter((filePath) => {
      const reason = this.#selection().whyExcluded(this.#realPathOf(filePath));
      if (reason !== undefined) this.#options.onSkipped?.({ path: this.#absolute(filePath), kind: 'file', reason });
      return reason === undefined;
    });
  }

  /** Those of the files whose reports some changes can affect. */
  affectedBy(changes: Changes, filePaths: readonly string[]): string[] {
    const real = new Map([...changes].map(([filePath, before]) => [this.#realPathOf(filePath), before]));
    const affected = affectedBy(
      this.#workspace,
      real,
      filePaths.map((it) => this.#realPathOf(it)),
    );
    return filePaths.filter((it) => affected.has(this.#realPathOf(it)));
  }

  /** What `lintFile` leaves out of its messages. A malformed baseline is a `UserError`. */
  baselines(): Baselines {
    return memo(this.#baselines, this.#workspace.layout, () => new Baselines(this.#files, this.#options.cwd));
  }

  /** The files in batches that share a program. A caller that is done with a batch can `release` it. */
  groupByProject(filePaths: readonly string[]): string[][] {
    const groups = new Map<Project, string[]>();
    for (const filePath of filePaths)
      memo(groups, this.#projectOf(this.#realPathOf(filePath)), () => []).push(filePath);
    return [...groups.values()];
  }

  /** Frees the program of a file's project. */
  release(filePath: string): void {
    this.#workspace.release(this.#workspace.layout.projectOf(this.#realPathOf(filePath)));
  }

  /** Makes the engine see this content, whatever is on disk: text, bytes to decode as a file's, or null for "absent". */
  setOverlay(filePath: string, content: Overlay): void {
    this.#files.setOverlay(this.#realPathOf(filePath), content);
  }

  clearOverlay(filePath: string): void {
    this.#files.clearOverlay(this.#realPathOf(filePath));
  }

  /** Tells the engine that a source file, folder or config was created, changed or deleted on disk. */
  changedOnDisk(filePath: string): void {
    this.#files.changedOnDisk(this.#realPathOf(filePath));
  }

  /** Looks for changes on disk that the engine was not told of. It costs one `stat` for each file of the warm projects. */
  pollDisk(): void {
    this.#files.poll();
  }

  /** The text that reports on this file refer to, or undefined if it cannot be read. */
  textOf(filePath: string): string | undefined {
    return this.#files.textOf(this.#realPathOf(filePath));
  }

  /** A file that cannot be read or parsed, or that makes a rule throw, gets a fatal message and no exception. */
  lintFile(filePath: string): FileResult {
    const realPath = this.#realPathOf(filePath);
    const skipped = this.#workspace.layout.authorship.whyGenerated(realPath);
    if (skipped !== undefined) return { filePath: this.#absolute(filePath), messages: [], suppressed: [], skipped };
    const compilation = this.#compilationOf(realPath);
    const result = lint({
      realPath,
      content: this.#files.read(realPath),
      settings: this.#selection().settingsOf(realPath),
      compilation,
      naming: this.#namingFor(filePath),
      runsOnlyErrors: this.#options.runsOnlyErrors,
      reportsUnusedDirectives: this.#options.reportsUnusedDirectives,
      warn: this.#warn,
      onUnsupported: (reason) => {
        this.warnOfSkip(filePath, reason);
      },
    });
    if (this.#options.keepsStatistics) this.#statistics.add(analysisOf(compilation.codebase()).program.statistics);
    return this.baselines().apply(result);
  }

  /** What has been analysed so far, over all projects and all passes of a fix. */
  statistics(): Statistics {
    const total = new Statistics();
    for (const each of this.#statistics) total.include(each);
    return total;
  }

  /**
   * Fixes the files in memory until nothing changes: each result has the `output` and the reports that remain. The
   * engine is left as it was.
   */
  fixFiles(
    filePaths: readonly string[],
    onLinted?: (filePath: string) => void,
    options: FixOptions = {},
  ): FileResult[] {
    const host = {
      files: this.#files,
      lintFile: (filePath: string) => {
        const result = this.lintFile(filePath);
        onLinted?.(filePath);
        return options.fixesOnlyErrors ? withoutFixesOfWarnings(result) : result;
      },
      parses: (realPath: string) => isReadable(this.#compilationOf(realPath).parse(realPath)),
      warn: this.#warn,
      affectedBy: this.affectedBy.bind(this),
    };
    const suggester =
      options.takesSuggestions &&
      new Suggester(
        host,
        filePaths.map((it) => [this.#absolute(it), this.#realPathOf(it)]),
      );
    return fixUntilStable(
      { ...host, onStable: suggester ? (results) => suggester.apply(results) : undefined },
      filePaths.map((filePath) => ({ filePath, realPath: this.#realPathOf(filePath) })),
    );
  }

  /** The package that `output` newly imports, if a production install would leave it out. Ask before writing. */
  devDependencyOf(filePath: string, output: string): string | undefined {
    const realPath = this.#realPathOf(filePath);
    return newDevDependency(this.#files, realPath, output, this.#selection().settingsOf(realPath).importFrom);
  }

  /** `output` in the encoding and with the byte-order mark of the file's present content. */
  encode(filePath: string, output: string): Uint8Array {
    return encodeLike(this.#files.read(this.#realPathOf(filePath)), output, filePath);
  }

  /** Writes `output` safely. Throws a `UserError` if the file is unwritable or has changed since it was read. */
  write(filePath: string, output: string): void {
    const realPath = this.#realPathOf(filePath);
    const saved = this.#files.readSaved(realPath);
    if (saved.kind === 'refused') throw notMended(filePath, saved.reason);
    try {
      writeAtomically(
        this.#absolute(filePath),
        encodeLike(saved, output, filePath),
        encode(saved.text, saved.encoding),
      );
    } finally {
      this.#files.changedOnDisk(realPath);
    }
  }

  /** How the collection at an offset of the file's text compares its keys. */
  hover(filePath: string, offset: number): Hover | undefined {
    const realPath = this.#realPathOf(filePath);
    const compilation = this.#compilationOf(realPath);
    return hoverAt(compilation.codebase(), compilation.parse(realPath).file, offset, this.#namingFor(filePath));
  }

  /** Where the scripts of a component lie. Undefined for a file that is all script. */
  scriptsOf(filePath: string): readonly Range[] | undefined {
    const realPath = this.#realPathOf(filePath);
    return translationOf(this.#compilationOf(realPath).parse(realPath).file)?.scripts;
  }

  /** Tells the user, once, that a file was passed over. */
  warnOfSkip(filePath: string, reason: string): void {
    this.#warn(`${path.relative(this.#options.cwd, this.#absolute(filePath))} was skipped: ${reason}.`);
  }

  readonly #warn = (warning: string): void => {
    if (!this.#warnings.has(warning)) this.#options.onWarning?.(warning);
    this.#warnings.add(warning);
  };

  #selection(): Selection {
    const { layout } = this.#workspace;
    const selection =
      this.#selections.get(layout) ?? new Selection(this.#workspace, { ...this.#options, onWarning: this.#warn });
    this.#selections.set(layout, selection);
    return selection;
  }

  #projectOf(realPath: string): Project {
    const project = this.#workspace.layout.projectOf(realPath);
    const { config } = project;
    if (config?.fault !== undefined) throw new UserError(config.fault);
    for (const base of config?.missingBases ?? []) {
      this.#warn(`${base} was not found, so configs that extend it are read without it.`);
    }
    return project;
  }

  #compilationOf(realPath: string): Compilation {
    return this.#workspace.compilationOf(this.#projectOf(realPath));
  }

  /** Results name files as the caller does, though a link may lead to the file or to the lint root. */
  #namingFor(filePath: string): Naming {
    const linted = this.#realPathOf(filePath);
    return {
      shownPathOf: (realPath) => (realPath === linted ? this.#absolute(filePath) : this.#underCwd(realPath)),
    };
  }

  #underCwd(realPath: string): string {
    const { root } = this.#workspace;
    return contains(root, realPath) ? path.join(this.#options.cwd, realPath.slice(root.length)) : realPath;
  }

  #absolute(filePath: string): string {
    return path.resolve(this.#options.cwd, filePath);
  }

  #realPathOf(filePath: string): string {
    return this.#files.realPathOf(this.#absolute(filePath));
  }
}

function encodeLike(content: Content, text: string, filePath: string): Uint8Array {
  try {
    return encode(text, content.kind === 'text' ? content.encoding : PLAIN_UTF8);
  } catch (error) {
    throw notMended(filePath, error);
  }
}
