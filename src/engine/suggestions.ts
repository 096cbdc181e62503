import { entry as memo } from '../base/memo.js';
import { Revision } from './apply-fixes.js';
import type { FixHost } from './fix.js';
import type { FileResult } from './result.js';

/** Applies the first suggestion of each report, round after round, to the overlays of a run's files. */
export class Suggester {
  readonly #host: FixHost;
  /** The files that may be edited: the real path of each, by its name in results. */
  readonly #realPaths: Map<string, string>;
  /** For each file and rule, how many reports should be left after the last round. */
  readonly #expected = new Map<string, number>();

  constructor(host: FixHost, realPaths: Iterable<readonly [shown: string, real: string]>) {
    this.#host = host;
    this.#realPaths = new Map(realPaths);
  }

  /** One round, which tells whether it changed anything. A suggestion goes in whole, in all its files, or not at all. */
  apply(results: readonly FileResult[]): boolean {
    const { files } = this.#host;
    const textOf = (filePath: string) => files.textOf(this.#realPaths.get(filePath) ?? filePath) ?? '';
    const revisions = new Map<string, Revision>();
    const revisionOf = (filePath: string) => memo(revisions, filePath, () => new Revision(textOf(filePath)));
    const expected = new Map<string, number>();

    for (const { filePath, messages } of results) {
      for (const ruleId of new Set(messages.map((it) => it.ruleId))) {
        const key = JSON.stringify([filePath, ruleId]);
        const reports = messages.filter((it) => it.ruleId === ruleId);
        // A report that outlives its suggestion would get it again in every round.
        if (reports.length > (this.#expected.get(key) ?? Infinity)) continue;
        let applied = 0;
        for (const { edits } of reports.flatMap(({ suggestions }) => suggestions.slice(0, 1))) {
          if (!edits.every((edit) => this.#realPaths.has(edit.filePath) && revisionOf(edit.filePath).fits(edit)))
            continue;
          for (const edit of edits) revisionOf(edit.filePath).add(edit);
          applied++;
        }
        if (applied > 0) expected.set(key, reports.length - applied);
      }
    }

    const changes = [...revisions]
      .map(([filePath, revision]) => ({ filePath, before: textOf(filePath), after: revision.output() }))
      .filter(({ before, after }) => before !== after)
      .map((change) => ({ ...change, realPath: this.#realPaths.get(change.filePath) ?? change.filePath }));
    for (const { realPath, after } of changes) files.setOverlay(realPath, after);
    const broken = changes.filter(({ realPath }) => !this.#host.parses(realPath));
    if (broken.length === 0) {
      for (const [key, count] of expected) this.#expected.set(key, count);
      return changes.length > 0;
    }

    for (const { realPath, before } of changes) files.setOverlay(realPath, before);
    for (const { filePath } of broken) {
      this.#host.warn(
        `The suggestions for ${filePath} were dropped: the result would not parse, or would be past a limit.`,
      );
      this.#realPaths.delete(filePath);
    }
    return this.apply(results);
  }
}
