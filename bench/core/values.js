// How the cost of a HashSet grows with its number of keys, for each value type that the linter models. It runs in a
// process of its own, and prints JSON.
import assert from 'node:assert/strict';
import process from 'node:process';
import { Hash, HashSet } from 'hashset-core';
import { tsImport } from 'tsx/esm/api';
import { VALUE_KEYS } from './value-keys.js';

const FEW = 1000;
const MANY = FEW * 10;
const ROUNDS = 5;

const { valueTypes } = await tsImport('../../src/analysis/models/value-types.ts', import.meta.url);

/** In milliseconds. Unlike the clock, it does not count the turns of other processes, which would fall on one size alone. */
function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The time to fill a set of `size` keys and find a twin of each. Smaller sets take turns over the same keys. */
function time(keys, twins, instance, size) {
  const start = cpuTime();
  for (let from = 0; from < keys.length; from += size) {
    const set = new HashSet(keys.slice(from, from + size), instance);
    assert.equal(set.size, size);
    assert(twins.slice(from, from + size).every((twin) => set.has(twin)));
  }
  return ((cpuTime() - start) * size) / keys.length;
}

function measure(keys, twins, instance) {
  time(keys, twins, instance, FEW);
  const rounds = Array.from({ length: ROUNDS }, () => [FEW, MANY].map((size) => time(keys, twins, instance, size)));
  const [few, many] = [0, 1].map((at) => rounds.map((round) => round[at]).sort((a, b) => a - b)[ROUNDS >> 1]);
  return { few, many };
}

const rows = VALUE_KEYS.map(({ type, from, make }) => {
  const [keys, twins] = [0, 1].map(() => Array.from({ length: MANY }, (_, index) => make(index)));
  const { key } = valueTypes.find(({ name }) => name === type);
  const byKey = Hash.by(new Function('$a', `return ${key};`));
  return { type, from, key, structural: measure(keys, twins, Hash.structural), byKey: measure(keys, twins, byKey) };
});
process.stdout.write(JSON.stringify({ sizes: [FEW, MANY], rows }));
