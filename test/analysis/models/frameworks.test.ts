/* eslint-disable hashset/no-native-object-keys -- these tests fall into the traps on purpose */
import * as ng from '@angular/core';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as React from 'react';
import { create } from 'react-test-renderer';
import type * as Svelte from 'svelte/reactivity';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import * as Vue from 'vue';
import { angular, svelte, vue } from '../../../src/analysis/models/frameworks.js';
import { react } from '../../../src/analysis/models/react.js';
import { Hash, HashSet } from '../../../src/core/index.js';

const require = createRequire(import.meta.url);
const fileOf = (name: string, file: string) => path.join(path.dirname(require.resolve(`${name}/package.json`)), file);

const cell = () => ({ x: 1 });
type Cell = ReturnType<typeof cell>;
const hashSet = () =>
  new HashSet<Cell>(
    [],
    Hash.by(({ x }: Cell) => x, Hash.number),
  );

/** Whether a set finds the object that it was given, an equal one, and an equal string. */
function finds(set: Set<unknown>): boolean[] {
  const held = cell();
  set.add(held).add(JSON.stringify(held));
  return [set.has(held), set.has(cell()), set.has(JSON.stringify(cell()))];
}

const BY_REFERENCE = [true, false, true];

test.for([
  { library: vue, exports: Vue },
  { library: angular, exports: ng },
  { library: react, exports: React },
])('the table of $library.name names only what the package exports', ({ library, exports }) => {
  expect(Object.keys(library.functions).filter((name) => !(name in exports))).toEqual([]);
});

describe('Vue', () => {
  const HOLDERS: Record<string, <T extends object>(set: T) => T> = {
    ref: (set) => Vue.ref(set).value as typeof set,
    reactive: (set) => Vue.reactive(set) as typeof set,
    shallowReactive: (set) => Vue.shallowReactive(set),
    shallowRef: (set) => Vue.shallowRef(set).value as typeof set,
    computed: (set) => Vue.computed(() => set).value,
    unref: (set) => Vue.unref(Vue.unref(Vue.shallowRef(set)) as typeof set),
  };

  describe.for(Object.entries(vue.functions))('%s', ([name, { advice }]) => {
    const hold = HOLDERS[name];

    test('leaves a set comparing by reference', () => {
      expect(finds(hold(new Set()))).toEqual(BY_REFERENCE);
    });

    test('advises strings exactly if their lookups are observed, which those of a HashSet never are', () => {
      const isObserved = <K>(set: Set<K>, key: () => K): boolean => {
        const isThere = Vue.computed(() => set.has(key()));
        const before = isThere.value;
        set.add(key());
        return !before && isThere.value;
      };
      expect(isObserved(hold(new Set<string>()), () => JSON.stringify(cell()))).toBe(advice !== undefined);
      expect(isObserved(hold(hashSet()), cell)).toBe(false);
    });
  });
});

describe('Svelte', async () => {
  // On a server, Svelte exports the native classes under these names.
  const client = pathToFileURL(fileOf('svelte', 'src/reactivity/index-client.js')).href;
  const { SvelteMap, SvelteSet } = (await import(/* @vite-ignore */ client)) as typeof Svelte;

  test('SvelteSet compares by reference', () => {
    expect(SvelteSet).not.toBe(Set);
    expect(finds(new SvelteSet())).toEqual(BY_REFERENCE);
  });

  test('SvelteMap compares by reference', () => {
    const held = cell();
    const map = new SvelteMap<unknown, number>([[held, 1]]).set(JSON.stringify(held), 2);
    expect([map.get(held), map.get(cell()), map.get(JSON.stringify(cell()))]).toEqual([1, undefined, 2]);
  });

  test.for([
    ['svelte.Set', SvelteSet, Set],
    ['svelte.Map', SvelteMap, Map],
  ] as const)('%s has the methods of its table that the native class has', ([type, reactive, native]) => {
    const names = Object.keys(svelte.types?.[type]?.methods ?? {}).filter((name) => name in native.prototype);
    expect(names).toContain('has');
    expect(names.filter((name) => !(name in reactive.prototype))).toEqual([]);
  });
});

describe('Angular', () => {
  test('a signal gives the very set that it holds, so a HashSet can stand in', () => {
    const [first, second, third] = [new Set<Cell>(), hashSet(), hashSet()];
    const signal = ng.signal<Set<Cell>>(first);
    const views = [signal, signal.asReadonly(), ng.computed(() => signal())];
    const areAll = (set: Set<Cell>): boolean => views.every((view) => view() === set);
    expect(areAll(first)).toBe(true);
    signal.set(second);
    expect(areAll(second)).toBe(true);
    signal.update((old) => (old === second ? third : first));
    expect(areAll(third)).toBe(true);
    expect(signal().add(cell()).has(cell())).toBe(true);
  });
});

describe('React', () => {
  beforeAll(() => {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    // The renderer warns that it is deprecated, except to React Native.
    vi.stubGlobal('IS_REACT_NATIVE_TEST_ENVIRONMENT', true);
  });

  afterAll(() => {
    vi.unstubAllGlobals();
  });

  /** What a hook gives in each of two renders. `between` may change the state. */
  function twoRenders<T>(useIt: () => T, between?: (first: T) => void): T[] {
    const results: T[] = [];
    const Probe = () => (results.push(useIt()), null);
    let root: ReturnType<typeof create> | undefined;
    React.act(() => void (root = create(React.createElement(Probe))));
    React.act(() => {
      between?.(results[0]);
      root?.update(React.createElement(Probe));
    });
    return results;
  }

  const STATE: Record<string, (made: Set<Cell>) => Set<Cell>> = {
    useState: (made) => React.useState(made)[0],
    useReducer: (made) => React.useReducer((state: Set<Cell>) => state, made)[0],
    useRef: (made) => React.useRef(made).current,
    useMemo: (made) => React.useMemo(() => made, []),
  };

  test.for(Object.entries(react.functions).filter(([, { hook }]) => hook === 'state'))(
    '%s keeps the set of the first render, whose keys the next render makes anew',
    ([name]) => {
      const renders = twoRenders(() => {
        const key = cell();
        return STATE[name](new Set([key])).has(key);
      });
      expect(renders).toEqual([true, false]);
    },
  );

  test('a setter stores the very set that it is given, or that its function returns', () => {
    const next = hashSet();
    for (const update of [next, () => next]) {
      const [, [state]] = twoRenders(
        () => React.useState<Set<Cell>>(() => new Set()),
        ([, setState]) => {
          setState(update);
        },
      );
      expect(state).toBe(next);
    }
  });

  test('cache compares each argument by reference, so separate fields or a shared object hit', () => {
    // Only the build for server components caches, in a store that the renderer provides for each request.
    const server = require(fileOf('react', 'cjs/react.react-server.development.js')) as typeof React & {
      __SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE: { A: unknown };
    };
    const store = new WeakMap();
    server.__SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE.A = { getCacheForType: () => store };
    const runsOfTwoCalls = (argumentsOf: () => unknown[]): number => {
      const counted = vi.fn();
      const cached = server.cache(counted);
      cached(...argumentsOf());
      cached(...argumentsOf());
      return counted.mock.calls.length;
    };
    const shared = cell();
    expect([() => [cell()], () => [1, cell()], () => [1, 2, cell()]].map(runsOfTwoCalls)).toEqual([2, 2, 2]);
    expect([() => [cell().x, 'y'], () => [shared]].map(runsOfTwoCalls)).toEqual([1, 1]);
  });
});
