import { describe, expect, it } from 'vitest';
import { VALUE_KEYS } from '../../../bench/core/value-keys.js';
import { valueTypes } from '../../../src/analysis/models/value-types.js';
import { Hash } from '../../../src/core/index.js';

describe("the benchmark's keys", () => {
  it('cover every value type that the linter models', () => {
    expect(new Set(VALUE_KEYS.map(({ type }) => type))).toEqual(new Set(valueTypes.map(({ name }) => name)));
  });

  it.for(VALUE_KEYS)('hash apart under the default instance: $type of $from', ({ make }) => {
    const hashes = Array.from({ length: 400 }, (_, index) => Hash.structural.hash(make(index)));
    expect(new Set(hashes).size).toBeGreaterThan(397);
  });
});
