// What a run measures. Each job is one process.
import { contenders } from './contenders.js';

export const SIZES = [4, 1000, 100_000, 1_000_000];
export const MAIN_SHAPES = ['point', 'tuple', 'record'];
export const SCALING_SHAPES = ['point', 'stride', 'fraction', 'prefix'];
export const SCALING_CONTENDERS = ['struct', 'structural', 'champ', 'template'];

/** The figures that targets rest on are pooled from several processes, spread over the run. */
const HEADLINE_PASSES = 3;

const TIMING = new Map([
  [4, { seconds: 0.15, rounds: 5 }],
  [1000, { seconds: 0.2, rounds: 5 }],
  [100_000, { seconds: 0.5, rounds: 3 }],
  [1_000_000, { seconds: 0, rounds: 3 }],
]);

function job(contender, shape, size, workloads, timing) {
  return { contender, shape, size, workloads, ...TIMING.get(size), ...timing };
}

function tableJob(contender, shape, size) {
  const { persistent, isControl, maxSize = Infinity } = contenders[contender];
  const workloads = shape === 'point' ? ['bytes', 'grid', 'operations'] : ['bytes', 'operations'];
  if (isControl || size > maxSize) return [];
  if (persistent && shape === 'point' && size === 100_000) workloads.push('union');
  if (size < 1_000_000) return [job(contender, shape, size, workloads)];

  // A round of a million keys takes seconds, so only the rows that the scaling table uses get several.
  if (persistent && shape !== 'point') return [];
  const isScaled = shape === 'point' && SCALING_CONTENDERS.includes(contender);
  return [job(contender, shape, size, workloads, isScaled ? {} : { rounds: 1 })];
}

function headlineJobs() {
  return [
    ...['struct', 'structural', 'template', 'esfx'].flatMap((contender) => [
      job(contender, 'point', 1000, ['grid'], { seconds: 0.5 }),
      job(contender, 'point', 100_000, ['grid'], { seconds: 1.5 }),
    ]),
    job('floor', 'point', 100_000, ['grid'], { seconds: 1.5 }),
    ...['champ', 'hamt', 'immutable'].map((contender) => job(contender, 'point', 100_000, ['operations', 'union'])),
  ];
}

export function plan(sizes) {
  const tables = sizes.flatMap((size) =>
    MAIN_SHAPES.flatMap((shape) => Object.keys(contenders).flatMap((contender) => tableJob(contender, shape, size))),
  );
  const scaling = SCALING_SHAPES.slice(1).flatMap((shape) =>
    SCALING_CONTENDERS.filter((contender) => contender !== 'template').flatMap((contender) =>
      [100_000, 1_000_000].map((size) => job(contender, shape, size, ['operations'], size > 100_000 && { rounds: 2 })),
    ),
  );
  const stages = [tables, scaling];
  const passes = Array.from({ length: HEADLINE_PASSES }, (_, pass) => [...headlineJobs(), ...(stages[pass] ?? [])]);
  return passes.flat().filter(({ size }) => sizes.includes(size));
}
