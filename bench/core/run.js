// Benchmarks hashset-core against its peers, and prints the results as Markdown.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { plan, SIZES } from './plan.js';
import { Results } from './results.js';

const USAGE = `Usage: npm run bench:core -- [--sizes 4,1000] [--write]

  --sizes  Run only these sizes, of ${SIZES.join(', ')}
  --write  Put the results into docs/benchmarks.md and its chart. It needs every size
`;
const PEERS = ['@esfx/collections-hashset', '@thi.ng/associative', 'hamt_plus', 'immutable', 'effect'];

const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function readOptions() {
  try {
    const { values } = parseArgs({ options: { sizes: { type: 'string' }, write: { type: 'boolean' } } });
    const sizes = values.sizes?.split(',').map(Number) ?? SIZES;
    if (sizes.every((size) => SIZES.includes(size)) && !(values.write && values.sizes)) return { ...values, sizes };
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

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` for each part. */
async function writePage(parts) {
  const filepath = pathTo('../../docs/benchmarks.md');
  let page = readFileSync(filepath, 'utf8');
  for (const [name, text] of Object.entries(parts)) {
    page = page.replace(new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`), () => `\n\n${text}\n\n`);
  }
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
}

const options = readOptions();
execFileSync(process.execPath, [pathTo('../../scripts/build-core.js')], { stdio: 'inherit' });
// These import the library, so they can load only once it is built.
const [{ report }, { chart }] = await Promise.all([import('./report.js'), import('./chart.js')]);

const results = new Results();
const jobs = plan(options.sizes);
for (const [done, job] of jobs.entries()) {
  process.stderr.write(`${done + 1}/${jobs.length} ${job.contender}, ${job.size} × ${job.shape}\n`);
  const flags = ['--expose-gc', '--max-old-space-size=4096'];
  results.add(job, JSON.parse(execFileSync(process.execPath, [...flags, pathTo('measure.js'), JSON.stringify(job)])));
}

const parts = { machine: machine(), ...report(results) };
for (const [name, text] of Object.entries(parts)) process.stdout.write(`## ${name}\n\n${text}\n\n`);
if (options.write) {
  await writePage(parts);
  writeFileSync(pathTo('../../docs/benchmarks.svg'), chart(results));
}
