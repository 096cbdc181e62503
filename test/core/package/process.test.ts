// The built package, in processes of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Runs a module whose last act is `report(value)`, with `core` loaded after `prelude`. */
function run(code: string, { flags = [] as string[], seed = '', prelude = '' } = {}): unknown {
  const source = `const report = (value) => console.log(JSON.stringify(value)); ${prelude};
    const core = await import('hashset-core'); ${code}`;
  const options = { cwd: root, encoding: 'utf8', env: { ...process.env, HASHSET_SEED: seed } } as const;
  return JSON.parse(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', source], options));
}

const FINGERPRINT = `
  const { Hash, ImmutableHashSet } = core;
  const keys = Array.from({ length: 200 }, (_, x) => ({ x: x / 2, y: 'y' + x }));
  const instance = Hash.struct({ x: Hash.number, y: Hash.by((y) => [y]) });
  report([Hash.structural, instance].map((each) => [each.hash(keys[1]), [...new ImmutableHashSet(keys, each)]]));`;

describe('the seed', () => {
  it('differs from one process to the next', () => {
    expect(run(FINGERPRINT)).not.toEqual(run(FINGERPRINT));
  });

  it('is pinned by the environment or by a global', () => {
    const pinned = run(FINGERPRINT, { seed: '42' });
    expect(run(FINGERPRINT, { prelude: 'globalThis.HASHSET_SEED = 42' })).toEqual(pinned);
    expect(run(FINGERPRINT, { seed: '43' })).not.toEqual(pinned);
  });

  it('is still found with no crypto and a global object that cannot be extended', () => {
    const prelude = 'delete globalThis.crypto; Object.preventExtensions(globalThis)';
    expect(run(FINGERPRINT, { prelude })).not.toEqual(run(FINGERPRINT, { prelude }));
  });
});

describe('the package', () => {
  it('gives the same hashes where it may not generate code', () => {
    const flags = ['--disallow-code-generation-from-strings'];
    expect(run(FINGERPRINT, { seed: '1', flags })).toEqual(run(FINGERPRINT, { seed: '1' }));
  });

  it('exports just its public names, from both builds', () => {
    const names =
      'Hash HashMap HashSet ImmutableHashMap ImmutableHashSet KeySpace Order SortedMap SortedSet VectorMap checkLaws hashDistinct';
    const code = `const cjs = (await import('node:module')).createRequire(process.cwd() + '/')('hashset-core');
      report([core, cjs].map((copy) => Object.keys(copy).sort().join(' ')));`;
    expect(run(code)).toEqual([names, names]);
  });

  it('lets collections from its ESM and CommonJS builds mix', () => {
    const code = `const cjs = (await import('node:module')).createRequire(process.cwd() + '/')('hashset-core');
      const shared = new (class {})();
      const samples = (copy) => [
        ...['HashSet', 'ImmutableHashSet', 'SortedSet'].map((kind) => new copy[kind]([[1], [2]])),
        ...['HashMap', 'ImmutableHashMap', 'VectorMap', 'SortedMap'].map((kind) => new copy[kind]([[[1], { shared }]])),
      ];
      const byId = cjs.Hash.struct({ id: cjs.Hash.number });
      report({
        twoCopies: core.HashSet !== cjs.HashSet,
        distinct: [core, cjs].map((copy) => new copy.HashSet([...samples(core), ...samples(cjs)]).size),
        inherits: new core.HashSet(new cjs.HashSet([], byId)).instance === byId,
        borrows: new core.HashSet([{ id: 1, a: 1 }], byId).has({ id: 1 }),
        union: new core.ImmutableHashSet([[1]]).union(new cjs.ImmutableHashSet([[1], [2]])).size,
      });`;
    expect(run(code)).toEqual({ twoCopies: true, distinct: [7, 7], inherits: true, borrows: true, union: 2 });
  });
});

describe('memory', () => {
  const measuring = {
    flags: ['--expose-gc'],
    prelude: 'const live = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers)',
  };

  it('is at most 100 bytes per entry in a HashSet, even just after it has grown', () => {
    const code = `const keys = Array.from({ length: 65_537 }, (_, x) => ({ x, y: 0 }));
      const before = live();
      const set = new core.HashSet(keys);
      report((live() - before) / Math.min(set.size, keys.length));`;
    expect(run(code, measuring)).toBeLessThan(100);
  });

  it.each(['VectorMap', 'HashMap'])('stays bounded in a %s under endless adding and removing', (kind) => {
    const code = `let map = new core.${kind}([[[-1], 'oldest']]);
      const churn = (from, to) => {
        for (let n = from; n < to; n++) {
          const rest = (map = map.set([n], n)).delete([n - 100 < 0 ? -2 : n - 100]);
          if (typeof rest === 'object') map = rest;
        }
      };
      churn(0, 30_000);
      const before = live();
      churn(30_000, 230_000);
      report([map.size, live() - before < 400_000]);`;
    expect(run(code, measuring)).toEqual([101, true]);
  });
});
