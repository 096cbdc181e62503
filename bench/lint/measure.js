import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/corpus-packages.js';

export const COMMAND = path.join(root, 'dist/cli.js');
export const ESLINT = path.join(root, 'node_modules/eslint/bin/eslint.js');

/** Node's arguments and environment for a process whose memory is read, and the way to fetch the readings. */
export function probed(scratch) {
  const file = path.join(fs.mkdtempSync(path.join(scratch, 'readings-')), 'readings');
  fs.writeFileSync(file, '');
  return {
    // Typed ESLint needs more than Node's default heap on a small machine. Every process gets the same allowance.
    nodeArgs: ['--max-old-space-size=8192', '--require', path.join(root, 'bench/lint/probe.cjs')],
    env: { ...process.env, BENCH_READINGS: file },
    readings: () =>
      fs
        .readFileSync(file, 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
  };
}

/** Runs a linter once. A run that fails is no measurement. */
export function runOnce(scratch, cwd, args, statuses = [0, 1]) {
  const { nodeArgs, env, readings } = probed(scratch);
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeArgs, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status)) throw new Error(`${args.join(' ')} failed:\n${stderr}${stdout.slice(0, 2000)}`);
  return { seconds, megabytes: readings().at(-1).peak / 2 ** 20, stdout };
}

/** Nor is a run that could not lint a file. */
export function lintOnce(scratch, cwd, args) {
  const { stdout, ...run } = runOnce(scratch, cwd, [...args, '--format', 'json']);
  const results = JSON.parse(stdout);
  const unread = results.find(({ fatalErrorCount }) => fatalErrorCount > 0);
  if (unread) throw new Error(`${unread.filePath}: ${unread.messages[0].message}`);
  return { ...run, results };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine falls on all of them. */
export function alternate(rounds, contenders) {
  const runs = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  return contenders.map((_, index) => ({
    ...runs[0][index],
    seconds: median(runs.map((round) => round[index].seconds)),
    megabytes: median(runs.map((round) => round[index].megabytes)),
  }));
}

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
