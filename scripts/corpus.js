// Lints the packages of corpus/packages.txt and compares the reports with corpus/verdicts.json.
//
//   npm run corpus -- [TEXT...] [--preset strict] [--update]
//
// TEXT keeps to the packages whose name holds it. --update adds new reports to the list with no verdict, and drops those
// that have vanished. A report is accepted once it has a `verdict` of "true" or "false" and a `reason`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fetchPackage, listPackages, root } from './corpus-packages.js';

const verdictsFile = path.join(root, 'corpus/verdicts.json');
const placeOf = (report) => `${report.package} ${report.file}:${report.line}:${report.column} ${report.rule}`;
const isJudged = ({ verdict, reason }) => ['true', 'false'].includes(verdict) && Boolean(reason);

function lint({ spec, folder, sources }, preset) {
  const args = [path.join(root, 'dist/cli.js'), '--format', 'json', '--preset', preset, sources];
  const start = performance.now();
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  const results = stdout ? JSON.parse(stdout) : [];
  const messages = results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line, column, message }) => {
      const file = path.relative(fs.realpathSync(folder), filePath).replaceAll(path.sep, '/');
      return { package: spec, file, line, column, rule: ruleId, message };
    }),
  );
  const crashes = messages
    .filter(({ rule }) => rule === null)
    .map(({ file, message }) => `${spec} ${file}: ${message}`);
  if (crashes.length === 0 && (status > 1 || results.length === 0)) crashes.push(`${spec}: ${signal ?? stderr.trim()}`);
  const reports = messages.filter(({ rule }) => rule !== null);
  console.log(`${spec}: ${results.length} files, ${reports.length} reports, ${seconds.toFixed(1)} s`);
  return { reports, crashes };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { preset: { type: 'string', default: 'recommended' }, update: { type: 'boolean' } },
});
const everything = [...listPackages(), ...listPackages('more-packages.txt')];
const packages = everything.filter(
  ({ spec }) => positionals.length === 0 || positionals.some((text) => spec.includes(text)),
);
if (packages.length === 0) throw new Error(`No package in corpus/ matches ${positionals.join(' or ')}.`);

packages.forEach(fetchPackage);
const runs = packages.map((item) => lint(item, values.preset));
const reports = runs.flatMap((run) => run.reports);
const crashes = runs.flatMap((run) => run.crashes);

const verdicts = JSON.parse(fs.readFileSync(verdictsFile, 'utf8'));
const skipped = new Set(everything.filter((item) => !packages.includes(item)).map(({ spec }) => spec));
const listed = new Map(verdicts.map((entry) => [placeOf(entry), entry]));
const reported = new Set(reports.map(placeOf));
const unjudged = reports.filter((report) => !isJudged(listed.get(placeOf(report)) ?? {}));
const vanished = verdicts.filter((entry) => !skipped.has(entry.package) && !reported.has(placeOf(entry)));

for (const crash of crashes) console.log(`crash: ${crash}`);
for (const report of unjudged) console.log(`no verdict: ${placeOf(report)}\n  ${report.message}`);
for (const entry of vanished) console.log(`vanished: ${placeOf(entry)}`);

if (values.update && crashes.length === 0) {
  const current = reports.map((report) => {
    const { verdict = '', reason = '' } = listed.get(placeOf(report)) ?? {};
    return { ...report, verdict, reason };
  });
  const kept = verdicts.filter((entry) => skipped.has(entry.package));
  fs.writeFileSync(verdictsFile, `${JSON.stringify([...kept, ...current], null, 2)}\n`);
}

const falseCount = reports.filter((report) => listed.get(placeOf(report))?.verdict === 'false').length;
console.log(
  `${reports.length} reports: ${falseCount} judged false, ${unjudged.length} with no verdict; ` +
    `${vanished.length} vanished; ${crashes.length} crashes`,
);
process.exitCode = crashes.length + unjudged.length + vanished.length > 0 ? 1 : 0;
