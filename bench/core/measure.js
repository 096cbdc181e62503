// Measures one contender in a process of its own. Takes a job as JSON, and prints the samples of each measure as JSON.
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { contenders } from './contenders.js';
import { shapes } from './shapes.js';
import { bytesPerEntry, grid, operations, soleGrid, union } from './workloads.js';

const job = JSON.parse(process.argv[2]);
const adapterFor = await contenders[job.contender].load();

/**
 * A real program has several kinds of key, so no library gets to be optimised for just one. Only for `soleGrid` are the
 * others never looked up, which lets the engine inline a library's whole lookup, with its hash, into the search.
 */
function useEveryShape() {
  const looksUp = !job.workloads.includes('soleGrid');
  return Object.values(shapes).map((shape) => {
    const { create, add, has, remove, wrap, encode } = adapterFor(shape);
    const keyOf = (index) => (encode ?? wrap ?? Object)(shape.make(index % 300, 20));
    let set = create();
    for (let index = 0; index < 3000; index++) {
      set = looksUp && has(set, keyOf(index)) ? remove(set, keyOf(index)) : add(set, keyOf(index));
    }
    return set;
  });
}

function repeat(seconds, atLeast, work) {
  const results = [];
  const deadline = performance.now() + seconds * 1000;
  while (results.length < atLeast || performance.now() < deadline) results.push(work());
  return results;
}

globalThis.otherCollections = useEveryShape();
const shape = shapes[job.shape];
const adapter = adapterFor(shape);
const samples = {};

for (const name of job.workloads) {
  if (name === 'bytes') {
    samples.bytes = [bytesPerEntry(adapter, shape, job.size)];
    continue;
  }
  const prepare = { operations, grid, soleGrid, union }[name];
  // A million keys take too long to spend a round on warming up, so a smaller collection does it.
  const warmUp = prepare(adapter, shape, Math.min(job.size, 100_000));
  repeat(0.15, 1, warmUp);
  const round = job.size > 100_000 ? prepare(adapter, shape, job.size) : warmUp;
  for (const result of repeat(job.seconds, job.rounds, round)) {
    for (const [measure, value] of Object.entries(result)) (samples[measure] ??= []).push(value);
  }
}
process.stdout.write(JSON.stringify(samples));
