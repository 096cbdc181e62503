// What a run measures. Each job is one process.
import { contenders } from './contenders.js';

export const SIZES = [4, 1000, 100_000, 1_000_000];
export const MAIN_SHAPES = ['point', 'tuple', 'record'];
export const SCALING_SHAPES = ['point', 'stride', 'fraction', 'prefix'];
export const SCALING_CONTENDERS = ['struct', 'structural', 'champ', 'template'];

export const GRIDS = ['grid', 'soleGrid'];
export const GRID_CONTENDERS = ['struct', 'structural', 'template', 'esfx', 'esfxLinear', 'floor'];

/** The figures of the grid search are pooled from several processes, spread over the run. */
const GRID_PASSES = 4;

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

function gridJobs() {
  return GRIDS.flatMap((workload) =>
    GRID_CONTENDERS.flatMap((contender) => [
      job(contender, 'point', 1000, [workload], { seconds: 0.2 }),
      job(contender, 'point', 100_000, [workload], { seconds: 0.6 }),
    ]),
  );
}

function scalingJobs() {
  return SCALING_SHAPES.slice(1).flatMap((shape) =>
    SCALING_CONTENDERS.filter((contender) => contender !== 'template').flatMap((contender) =>
      [100_000, 1_000_000].map((size) => job(contender, shape, size, ['operations'], size > 100_000 && { rounds: 2 })),
    ),
  );
}

export function plan({ parts, sizes, all }) {
  const tables = (all ? MAIN_SHAPES : ['point']).flatMap((shape) =>
    SIZES.flatMap((size) => Object.keys(contenders).flatMap((contender) => tableJob(contender, shape, size))),
  );
  const stages = parts.includes('operations') ? [tables, all ? scalingJobs() : []] : [];
  const grids = parts.includes('grid') ? gridJobs() : [];
  const passes = Array.from({ length: GRID_PASSES }, (_, pass) => [...grids, ...(stages[pass] ?? [])]);
  return passes.flat().filter(({ size }) => sizes.includes(size));
}
