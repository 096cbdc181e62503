import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compareSnapshot, snapshotOf } from '../../scripts/snapshots.js';
import { Engine } from '../../src/engine/engine.js';
import type { FileResult } from '../../src/engine/result.js';
import type { PresetName } from '../../src/plugin/presets.js';
import { Programs } from '../support/programs.js';
import { caseNameOf, caseNames, cases, casesFolder, stage, type Case, type Kind } from './cases.js';
import { KnownFailures } from './known-failures.js';

const KEY_RULES = ['no-native-object-keys', 'no-fresh-object-search', 'no-value-by-reference'];
const MISMATCH_RULES = [
  'consistent-hash-eq',
  'consistent-key-encoding',
  'no-deviant-key',
  'no-hash-as-identity',
  'no-key-mutation',
  'no-mismatched-instances',
];
const SCAN_RULES = ['no-linear-lookup', 'no-quadratic-dedupe', 'no-search-in-loop', 'prefer-set-over-flag-map'];

/** The rules that may report each kind of case. */
const FAMILIES: Record<Kind, readonly string[]> = {
  clean: [],
  fix: [...KEY_RULES, ...MISMATCH_RULES, ...SCAN_RULES],
  mismatch: MISMATCH_RULES,
  'object-keys': KEY_RULES,
  scan: SCAN_RULES,
};

/** A `contract` case breaks a library's demands on its keys, and a plain object is one way to do that. */
const familyOf = ({ name, kind }: Case) =>
  name.startsWith('mismatch/contract-') ? [...MISMATCH_RULES, 'no-native-object-keys'] : FAMILIES[kind];

const falseReports = new KnownFailures('false-reports.txt');
const missed = new KnownFailures('missed.txt');
const extraReports = new KnownFailures('extra-reports.txt');

const programs = new Programs();
const folder = stage(programs, cases);
const sources = cases.flatMap((each) => each.sources);
let results: Record<PresetName, Map<string, FileResult>>;

function lint(files: readonly string[], preset: PresetName): Map<string, FileResult> {
  const engine = new Engine({ cwd: programs.root, preset });
  return new Map(files.map((file) => [file, engine.lintFile(path.join(folder, file))]));
}

function reportsOn({ sources, marks }: Case, preset: PresetName) {
  return sources.flatMap((file) =>
    results[preset].get(file).messages.map(({ ruleId, line, message }) => ({
      rule: ruleId?.replace('hashset/', ''),
      isMarked: marks.includes(`${file}:${line}`),
      text: `${file}:${line} ${ruleId} (${preset}): ${message}`,
    })),
  );
}

beforeAll(() => {
  results = { recommended: lint(sources, 'recommended'), strict: lint(sources, 'strict') };
});

afterAll(() => {
  programs.remove();
});

test.for(cases.filter(({ kind }) => kind === 'clean'))('$name draws no report', (each) => {
  const faults = reportsOn(each, 'recommended').map(({ text }) => text);
  falseReports.check(each.name, faults);
});

test.for(cases.filter(({ kind }) => kind !== 'clean'))('$name is reported at its bug, and nowhere else', (each) => {
  const [recommended, strict] = [reportsOn(each, 'recommended'), reportsOn(each, 'strict')];
  const all = [...recommended, ...strict];
  expect(all.filter(({ rule }) => rule === undefined)).toEqual([]);

  // A slow search need only be found under `strict`.
  const isFair = ({ rule, isMarked }) => isMarked && familyOf(each).includes(rule);
  const isFound = [...recommended, ...strict.filter(({ rule }) => SCAN_RULES.includes(rule))].some(isFair);
  missed.check(each.name, isFound || each.marks.length === 0 ? [] : [`no report at ${each.marks.join(' or ')}`]);

  const extra = all.filter((report) => !isFair(report)).map(({ text }) => text);
  extraReports.check(each.name, extra);
});

test('every report is as in the snapshots', () => {
  const update = process.env.MODE === 'update';
  const snapshot = snapshotOf({ recommended: results.recommended.values(), strict: results.strict.values() }, folder);
  const skipped = new Set(caseNames.filter((name) => !cases.some((each) => each.name === name)));
  const changes = compareSnapshot(path.join(casesFolder, 'snapshots'), snapshot, {
    wasLinted: (line: string) => !skipped.has(caseNameOf(line)),
    update,
  });
  if (!update) expect(changes, 'If these changes are meant, run `npm run cases:update`').toEqual([]);
});

test('a report is the same whichever files are linted, and in whatever order', () => {
  const subset = lint(sources.filter((_, index) => index % 3 === 0).reverse(), 'recommended');
  for (const [file, result] of subset) expect(result).toEqual(results.recommended.get(file));
});
