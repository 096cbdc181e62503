import fs from 'node:fs';
import path from 'node:path';
import { entry as memo } from '../base/memo.js';
import type { Files } from '../project/files.js';
import { ancestors, toSlashes } from '../project/paths.js';
import { causeOf, UserError } from '../project/user-error.js';
import { readJson } from './manifest.js';
import type { FileResult, Message } from './result.js';
import { isRecord } from './rule-settings.js';
import { replaceFile } from './write.js';

export const BASELINE_NAME = 'eslint-suppressions.json';

/** How many errors of each rule a file may have. */
type Counts = Map<string, number>;

/** One `eslint-suppressions.json`. It is ESLint's too, so what it says of other plugins' rules is kept. */
export class Baseline {
  readonly file: string;
  /** By the path from the baseline's folder, with forward slashes. */
  readonly #byFile: Map<string, Counts>;
  readonly #saved: Buffer | undefined;

  constructor(files: Files, folder: string) {
    this.file = path.join(folder, BASELINE_NAME);
    const realPath = files.realPathOf(this.file);
    const exists = files.kindOf(realPath) !== undefined;
    this.#byFile = exists ? countsIn(readJson(files, realPath), this.file) : new Map<string, Counts>();
    this.#saved = exists && fs.existsSync(realPath) ? fs.readFileSync(realPath) : undefined;
  }

  get exists(): boolean {
    return this.#saved !== undefined;
  }

  countsOf(filePath: string): ReadonlyMap<string, number> | undefined {
    return this.#byFile.get(this.#keyOf(filePath));
  }

  set(filePath: string, ruleId: string, count: number): void {
    const key = this.#keyOf(filePath);
    const counts = memo(this.#byFile, key, () => new Map<string, number>());
    if (count > 0) counts.set(ruleId, count);
    else counts.delete(ruleId);
    if (counts.size === 0) this.#byFile.delete(key);
  }

  dropDeletedFiles(): void {
    for (const key of this.#byFile.keys()) {
      if (!fs.existsSync(path.resolve(path.dirname(this.file), key))) this.#byFile.delete(key);
    }
  }

  /** In the bytes that ESLint would write, so that neither tool's save shows in the other's diff. */
  save(): void {
    const sorted = <Value>(map: Map<string, Value>) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
    const entries = sorted(this.#byFile).map(([key, counts]) => [
      key,
      Object.fromEntries(sorted(counts).map(([ruleId, count]) => [ruleId, { count }])),
    ]);
    const bytes = Buffer.from(JSON.stringify(Object.fromEntries(entries), undefined, 2));
    try {
      if (!this.#saved) fs.writeFileSync(this.file, bytes, { flag: 'wx' });
      else if (!bytes.equals(this.#saved)) replaceFile(this.file, bytes, this.#saved);
    } catch (error) {
      throw new UserError(`${this.file} was not saved: ${causeOf(error)}.`);
    }
  }

  #keyOf(filePath: string): string {
    return toSlashes(path.relative(path.dirname(this.file), filePath));
  }
}

/** The baselines around a lint root, for one layout of the files. Paths are absolute, and as the caller names them. */
export class Baselines {
  readonly #files: Files;
  readonly #cwd: string;
  readonly #byFolder = new Map<string, Baseline>();
  readonly #above = new Map<string, readonly Baseline[]>();

  constructor(files: Files, cwd: string) {
    this.#files = files;
    this.#cwd = cwd;
  }

  /** That of the current folder, which is the only one that ESLint reads. It need not exist yet. */
  get own(): Baseline {
    return this.#in(this.#cwd);
  }

  /** An editor, or a run in a subfolder, has another current folder than ESLint has. So the nearest one counts too. */
  listing(filePath: string): Baseline | undefined {
    return [this.own, ...this.#baselinesAbove(path.dirname(filePath))].find((it) => it.countsOf(filePath));
  }

  /** As in ESLint: up to its count, all of a rule's reports in a file are suppressed. Past it, none is. */
  apply(result: FileResult): FileResult {
    const allowed = this.listing(result.filePath)?.countsOf(result.filePath);
    if (!allowed) return result;
    const errors = errorsOf(result);
    const isCovered = ({ ruleId }: Message) =>
      ruleId !== null && (errors.get(ruleId) ?? Infinity) <= (allowed.get(ruleId) ?? 0);
    const covered = result.messages.filter(isCovered).map((it): Message => ({ ...it, isInBaseline: true }));
    return {
      ...result,
      messages: result.messages.filter((it) => !isCovered(it)),
      suppressed: [...result.suppressed, ...covered],
    };
  }

  #in(folder: string): Baseline {
    return memo(this.#byFolder, folder, () => new Baseline(this.#files, folder));
  }

  #baselinesAbove(start: string): readonly Baseline[] {
    return memo(this.#above, start, () => {
      const has = (folder: string, name: string) => this.#files.kindOf(path.join(folder, name)) !== undefined;
      const folders = [...ancestors(start)];
      const top = folders.findIndex((folder) => has(folder, '.git'));
      return folders
        .slice(0, top < 0 ? undefined : top + 1)
        .filter((folder) => has(folder, BASELINE_NAME))
        .map((folder) => this.#in(folder));
    });
  }
}

/** A file's errors by rule, whether or not a baseline covers them. ESLint's baseline holds no warnings. */
export function errorsOf({ messages, suppressed }: FileResult): Counts {
  const counts: Counts = new Map();
  for (const { ruleId, severity } of [...messages, ...suppressed.filter((it) => it.isInBaseline)]) {
    if (ruleId !== null && severity === 2) counts.set(ruleId, (counts.get(ruleId) ?? 0) + 1);
  }
  return counts;
}

function countsIn(json: unknown, file: string): Map<string, Counts> {
  const entriesOf = (value: unknown, what: string) => {
    if (isRecord(value)) return Object.entries(value);
    throw new UserError(`${file} is not a baseline: ${what} must be an object.`);
  };
  const countOf = (value: unknown, name: string, ruleId: string): number => {
    const count = isRecord(value) ? value.count : undefined;
    if (typeof count === 'number' && Number.isInteger(count) && count >= 0) return count;
    throw new UserError(
      `${file} is not a baseline: "${ruleId}" in "${name}" must have a "count" that is a whole number.`,
    );
  };
  return new Map(
    entriesOf(json, 'its content').map(([name, rules]) => [
      name,
      new Map(entriesOf(rules, `"${name}"`).map(([ruleId, value]) => [ruleId, countOf(value, name, ruleId)])),
    ]),
  );
}
