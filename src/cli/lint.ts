import { Engine } from '../engine/engine.js';
import type { FileResult } from '../engine/result.js';
import { parseRuleEntries, type RuleEntries } from '../engine/rule-settings.js';
import type { PresetName } from '../plugin/presets.js';
import { packageVersion } from '../project/installation.js';
import { UserError } from '../project/user-error.js';
import { EXIT } from './exit-codes.js';
import { isError } from './formats/counts.js';
import { countProblems, format, type FormatName, supportsColor } from './formats/index.js';
import { appendJobSummary } from './formats/job-summary.js';
import { formatStatistics } from './formats/statistics.js';
import { Progress } from './progress.js';
import { changedSince } from './since.js';
import { Skips } from './skips.js';
import { stage, type Stage } from './staged.js';
import { complain } from './streams.js';
import { pruneSuppressions, staleSuppressionsWarning, suppressAll } from './suppressions.js';

export interface LintFlags {
  readonly fix?: boolean;
  readonly fixSuggestions?: boolean;
  readonly staged?: boolean;
  readonly since?: string;
  readonly rule?: readonly string[];
  readonly quiet?: boolean;
  readonly reportUnusedDisableDirectives?: boolean;
  readonly suppressAll?: boolean;
  readonly pruneSuppressions?: boolean;
  readonly stats?: boolean;
  readonly preset?: PresetName;
  readonly format: FormatName;
  readonly maxWarnings?: number;
}

interface Run {
  readonly engine: Engine;
  /** Where the files come from and where their fixes go: the git index, or the working tree. */
  readonly target: Stage;
  readonly onLinted: (filePath: string) => void;
  readonly warn: (warning: string) => void;
  readonly devDependencies: Set<string>;
  readonly unwritten: Set<string>;
}

export function lint(cwd: string, paths: readonly string[], flags: LintFlags): number {
  const progress = new Progress(process.stderr, process.env);
  const warn = (warning: string) => {
    progress.clear();
    complain(warning);
  };
  const skips = new Skips(cwd);
  const engine = new Engine({
    cwd,
    preset: flags.preset,
    rules: flags.rule?.flatMap(ruleEntriesOf),
    // As in ESLint, warnings that are not shown still count towards a limit.
    runsOnlyErrors: flags.quiet && (flags.maxWarnings ?? Infinity) === Infinity,
    reportsUnusedDirectives: flags.reportUnusedDisableDirectives,
    onWarning: warn,
    onSkipped: skips.add,
    keepsStatistics: flags.stats,
  });
  const target = flags.staged ? stage(engine, cwd, paths) : workingTree(engine, cwd, paths, flags);
  const onLinted = (filePath: string) => {
    progress.advance(filePath, target.files.length);
  };
  const run: Run = { engine, target, onLinted, warn, devDependencies: new Set(), unwritten: new Set() };

  const all = engine.groupByProject(target.files).flatMap((files) => {
    const batch = (flags.fix ?? flags.fixSuggestions) ? fixProject(run, files, flags) : lintProject(run, files);
    if (files[0] !== undefined) engine.release(files[0]);
    return batch;
  });
  const linted = skips.sift(all, paths, engine).sort((a, b) => (a.filePath < b.filePath ? -1 : 1));
  progress.clear();
  if (flags.pruneSuppressions) pruneSuppressions(engine, linted);
  const results = flags.suppressAll ? suppressAll(engine, linted) : linted;
  const shown = flags.quiet ? errorsOnly(results, flags.format) : results;

  const context = {
    cwd,
    color: supportsColor(process.stdout, process.env),
    version: packageVersion,
    sourceOf: (filePath: string) => engine.textOf(filePath),
    hasByteOrderMark: (filePath: string) => engine.encode(filePath, '').length > 0,
  };
  process.stdout.write(format(flags.format, shown, context));
  if (flags.format === 'github') appendJobSummary(shown, cwd, process.env, complain);
  const stale = staleSuppressionsWarning(engine, results);
  if (stale !== undefined) complain(stale);
  if (flags.stats) process.stderr.write(formatStatistics(results.length, skips.list(), engine.statistics()));
  if (process.stderr.isTTY) process.stderr.write(`${skips.summary(results.length, flags.stats === true)}\n`);
  if (run.devDependencies.size > 0) complain(devDependencyWarning([...run.devDependencies]));
  return run.unwritten.size > 0 ? EXIT.failed : verdictOn(results, flags);
}

function ruleEntriesOf(text: string): RuleEntries {
  try {
    return parseRuleEntries(text);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`--rule: ${error.message}`) : error;
  }
}

function workingTree(engine: Engine, cwd: string, paths: readonly string[], { since }: LintFlags): Stage {
  const found = engine.findFiles(paths.length > 0 ? paths : ['.']);
  return {
    files: since === undefined ? found : changedSince(engine, cwd, since, found),
    write: engine.write.bind(engine),
  };
}

/** ESLint's JSON then lists only the files that have errors. */
function errorsOnly(results: readonly FileResult[], format: FormatName): FileResult[] {
  return results
    .map((result) => ({
      ...result,
      messages: result.messages.filter(isError),
      suppressed: result.suppressed.filter(isError),
    }))
    .filter(({ messages }) => format !== 'json' || messages.length > 0);
}

function lintProject({ engine, onLinted }: Run, files: readonly string[]): FileResult[] {
  return files.map((filePath) => {
    const result = engine.lintFile(filePath);
    onLinted(filePath);
    return result;
  });
}

function fixProject(run: Run, files: readonly string[], flags: LintFlags): FileResult[] {
  const results = run.engine.fixFiles(files, run.onLinted, {
    takesSuggestions: flags.fixSuggestions,
    fixesOnlyErrors: flags.quiet,
  });
  for (const { filePath, output } of results) if (output !== undefined) save(run, filePath, output);
  if (!files.some((filePath) => run.unwritten.has(filePath))) return results;

  // The reports must be of what was saved, and not of what might have been.
  return results.map(({ filePath, output }) => {
    const result = run.engine.lintFile(filePath);
    return output === undefined || run.unwritten.has(filePath) ? result : { ...result, output };
  });
}

function save({ engine, target, warn, devDependencies, unwritten }: Run, filePath: string, output: string): void {
  try {
    const devDependency = engine.devDependencyOf(filePath, output);
    target.write(filePath, output);
    engine.setOverlay(filePath, output);
    if (devDependency !== undefined) devDependencies.add(devDependency);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    unwritten.add(filePath);
    warn(error.message);
  }
}

function devDependencyWarning(names: readonly string[]): string {
  return (
    `Fixed code now imports ${names.join(' and ')}, which package.json does not list under "dependencies", so it would ` +
    'fail after a production install. Run `hashset-lint init`, or move it there from "devDependencies".'
  );
}

function verdictOn(results: readonly FileResult[], { maxWarnings = Infinity }: LintFlags): number {
  const { errorCount, warningCount } = countProblems(results);
  if (warningCount > maxWarnings)
    complain(`Too many warnings: ${String(warningCount)}, and --max-warnings is ${String(maxWarnings)}.`);
  if (results.some(({ messages }) => messages.some(({ internal }) => internal))) return EXIT.failed;
  return errorCount > 0 || warningCount > maxWarnings ? EXIT.problems : EXIT.clean;
}
