// Benchmarks hashset-core against its peers, and prints the results as Markdown.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { Results } from './results.js';

const PARTS = ['grid', 'operations', 'values'];
const USAGE = `Usage: npm run bench:core -- [--all] [--only ${PARTS.join(',')}] [--sizes 4,1000] [--write]

  --all    Also run more kinds of key, and sets of 4 and of a million keys, which takes some ten minutes more
  --only   Run only these parts
  --sizes  Run the grid and the operations only at these sizes, of 4, 1000, 100000 and 1000000
  --write  Write results.md and results.json in bench/core, and the chart in docs. It needs every part and size
`;
const PEERS = ['@esfx/collections-hashset', '@thi.ng/associative', 'hamt_plus', 'immutable', 'effect'];

const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function readOptions(knownSizes) {
  try {
    const [flag, list] = [{ type: 'boolean' }, { type: 'string' }];
    const { values } = parseArgs({ options: { all: flag, write: flag, only: list, sizes: list } });
    const parts = values.only?.split(',') ?? PARTS;
    const sizes = values.sizes?.split(',').map(Number) ?? (values.all ? knownSizes : [1000, 100_000]);
    const isKnown = parts.every((part) => PARTS.includes(part)) && sizes.every((size) => knownSizes.includes(size));
    if (isKnown && !(values.write && (values.only ?? values.sizes))) return { ...values, parts, sizes };
  } catch (error) {
    process.stderr.write(`${error.message}\n`);
  }
  process.stderr.write(USAGE);
  return process.exit(2);
}

function machine() {
  const versionOf = (name) =>
    JSON.parse(readFileSync(pathTo(`../../node_modules/${name}/package.json`), 'utf8')).version;
  const cpus = os.cpus();
  return (
    `Measured with Node ${process.versions.node} on ${os.type()} ${os.arch()}, ${cpus.length} cores of ${cpus[0].model}, ` +
    `against ${PEERS.map((name) => `${name} ${versionOf(name)}`).join(', ')}.`
  );
}

function inProcess(script, ...args) {
  const flags = ['--expose-gc', '--max-old-space-size=4096'];
  return JSON.parse(execFileSync(process.execPath, [...flags, pathTo(script), ...args]));
}

async function writeFormatted(name, text) {
  const filepath = pathTo(name);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

execFileSync(process.execPath, [pathTo('../../scripts/build-core.js')], { stdio: 'inherit' });
// These import the library, so they can load only once it is built.
const [{ plan, SIZES }, { report }, { chart }] = await Promise.all(
  ['./plan.js', './report.js', './chart.js'].map((name) => import(name)),
);
const options = readOptions(SIZES);

const results = new Results();
const jobs = plan(options);
for (const [done, job] of jobs.entries()) {
  process.stderr.write(`${done + 1}/${jobs.length} ${job.contender}, ${job.size} × ${job.shape}\n`);
  results.add(job, inProcess('measure.js', JSON.stringify(job)));
}
const values = options.parts.includes('values') ? inProcess('values.js') : undefined;

const page = `# hashset-core against its peers\n\n${machine()}\n\n${report(results, values)}\n`;
process.stdout.write(page);
if (options.write) {
  await writeFormatted('results.md', page);
  await writeFormatted('results.json', JSON.stringify({ machine: machine(), collections: results, values }));
  writeFileSync(pathTo('../../docs/benchmarks.svg'), chart(results));
}
