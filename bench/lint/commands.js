import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { alternate, COMMAND, ESLINT, lintOnce, printTable } from './measure.js';
import { BUG, medianFile, typicalFile } from './projects.js';

const FLOOR = [ESLINT, '--config', 'floor.config.cjs'];

const row = (name, run, floor) => [
  name,
  `${run.seconds.toFixed(2)} s`,
  (run.seconds / floor.seconds).toFixed(2),
  `${run.megabytes.toFixed(0)} MB`,
  (run.megabytes / floor.megabytes).toFixed(2),
];
const HEADER = ['linter', 'wall time', 'of the floor', 'peak memory', 'of the floor'];

function reportsOf({ results }) {
  return results
    .flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, ...message })))
    .filter(({ ruleId, message }) => ruleId?.startsWith('hashset/') && !message.startsWith('Definition for rule'))
    .map(({ filePath, line, column, ruleId, message }) => `${filePath}:${line}:${column} ${ruleId} ${message}`)
    .sort();
}

function checkSameReports(plugin, command) {
  const [theirs, ours] = [reportsOf(plugin), reportsOf(command)];
  const odd = [...theirs.filter((it) => !ours.includes(it)), ...ours.filter((it) => !theirs.includes(it))];
  if (odd.length > 0) throw new Error(`The plugin and the command disagree on:\n${odd.join('\n')}`);
  if (plugin.results.length !== command.results.length)
    throw new Error('The plugin and the command linted different files.');
  return ours.length;
}

/** Runs `measure` while a bug stands at the end of each file, so that a linter that finds nothing cannot pass. */
function withBugsIn(files, measure) {
  for (const { file, text } of files) fs.writeFileSync(file, text + BUG);
  measure();
  for (const { file, text } of files) fs.writeFileSync(file, text);
}

export function wholeCorpus(scratch, { folder, packages }) {
  withBugsIn(packages.map(typicalFile), () => {
    const lint =
      (...args) =>
      () =>
        lintOnce(scratch, folder, [...args, 'packages']);
    const [floor, command] = alternate(2, [lint(...FLOOR), lint(COMMAND)]);
    const plugin = lint(ESLINT, '--stats')();
    const count = checkSameReports(plugin, command);
    if (count < packages.length) throw new Error('A planted bug was missed.');

    const lines = packages.reduce((sum, item) => sum + item.lines, 0);
    printTable(`The whole corpus: ${command.results.length} files, ${lines} lines`, HEADER, [
      row('typed ESLint, no rules (the floor)', floor, floor),
      row('typed ESLint, `recommended`', plugin, floor),
      row('`hashset-lint`', command, floor),
    ]);
    const passes = plugin.results.flatMap(({ stats }) => stats.times.passes);
    const inRules = passes
      .flatMap(({ rules = {} }) => Object.values(rules))
      .reduce((sum, { total }) => sum + total / 1000, 0);
    console.log(
      `\nThe command is ${(floor.seconds / command.seconds).toFixed(1)} times as fast as the floor, and gives the plugin's ${count} reports.`,
      `\nBy ESLint's own timings the rules took ${inRules.toFixed(2)} s, which adds`,
      `${((100 * inRules) / (plugin.seconds - inRules)).toFixed(1)}% to the rest of that run.`,
    );
  });
}

export function oneFile(scratch, { folder, packages: [largest] }) {
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], { cwd: folder });
  git('init', '--quiet');
  git('add', 'packages', 'package.json');
  git('commit', '--quiet', '--no-verify', '--no-gpg-sign', '--message', 'Add the corpus');

  for (const sample of [typicalFile(largest), medianFile(largest.files)]) {
    withBugsIn([sample], () => {
      git('add', sample.file);
      const lint =
        (...args) =>
        () =>
          lintOnce(scratch, folder, args);
      const [floor, plugin, command] = alternate(3, [
        lint(...FLOOR, sample.file),
        lint(ESLINT, sample.file),
        lint(COMMAND, '--staged'),
      ]);
      if (checkSameReports(plugin, command) === 0) throw new Error('The planted bug was missed.');
      printTable(`One file: ${path.relative(path.join(folder, 'packages'), sample.file)}`, HEADER, [
        row('typed ESLint, no rules (the floor)', floor, floor),
        row('typed ESLint, `recommended`', plugin, floor),
        row('`hashset-lint --staged`', command, floor),
      ]);
    });
    git('add', sample.file);
  }
}
