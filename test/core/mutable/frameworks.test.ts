// What docs/collections.md says of MobX, immer and Jest.
import { expect as jest } from 'expect';
import { enableMapSet, original, produce } from 'immer';
import { autorun, makeAutoObservable, observable, observableRef, runInAction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Hash, HashMap, HashSet, ImmutableHashSet } from '../../../src/core/index.js';

const makeSet = () => new HashSet([{ x: 1 }]);
const makeMap = () => new HashMap([[{ x: 1 }, 'a']]);

describe('MobX', () => {
  it('copies a HashSet into a set by reference, and refuses a HashMap', () => {
    expect(observable({ set: makeSet() }).set.has({ x: 1 })).toBe(false);
    expect(() => observable({ map: makeMap() })).toThrow('Cannot initialize from classes that inherit from Map');
  });

  it('leaves alone a field that is a reference, or not observable', () => {
    const store = makeAutoObservable({ set: makeSet(), map: makeMap() }, { set: observableRef, map: false });
    expect([store.set.has({ x: 1 }), store.map.get({ x: 1 })]).toEqual([true, 'a']);
  });

  it('reacts when a persistent collection is replaced', () => {
    const store = observable({ set: new ImmutableHashSet<{ x: number }>() });
    const seen: boolean[] = [];
    const stop = autorun(() => seen.push(store.set.has({ x: 1 })));
    runInAction(() => (store.set = store.set.add({ x: 1 })));
    stop();
    expect(seen).toEqual([false, true]);
  });

  it('makes objects that work as keys', () => {
    expect(makeSet().has(observable({ x: 1 }))).toBe(true);
  });
});

describe('immer', () => {
  enableMapSet();

  it('gives native collections for the drafts that change', () => {
    const next = produce({ set: makeSet(), map: makeMap() }, (draft) => {
      draft.set.add({ x: 2 });
      draft.map.set({ x: 2 }, 'b');
    });
    expect([next.set.has({ x: 2 }), next.map.has({ x: 2 })]).toEqual([false, false]);
  });

  it('keeps a collection that is assigned or left alone, and freezes it', () => {
    const next = produce({ set: makeSet(), map: makeMap() }, (draft) => {
      draft.set = new HashSet(original(draft).set).add({ x: 2 });
    });
    expect([next.set.has({ x: 2 }), next.map.has({ x: 1 })]).toEqual([true, true]);
    expect(() => next.set.add({ x: 3 })).toThrow('frozen');
  });

  it('does not draft a persistent collection', () => {
    const next = produce({ set: new ImmutableHashSet([{ x: 1 }]) }, (draft) => {
      draft.set = draft.set.add({ x: 1 }).add({ x: 2 });
    });
    expect([next.set.size, next.set.has({ x: 2 })]).toEqual([2, true]);
  });
});

describe("Jest's matchers", () => {
  it('compare the class and the instance as well as the contents', () => {
    expect(() => jest(makeSet()).toStrictEqual(makeSet())).not.toThrow();
    expect(() => jest(makeSet()).toEqual(new Set([{ x: 1 }]))).toThrow();
    expect(() => jest(new HashSet([{ x: 1 }], Hash.struct({ x: Hash.number }))).toEqual(makeSet())).toThrow();
    expect(() => jest(new Set(makeSet())).toEqual(new Set([{ x: 1 }]))).not.toThrow();
  });

  it('look for a member by reference in toContain, and by contents in toContainEqual', () => {
    expect(() => jest(makeSet()).toContain({ x: 1 })).toThrow();
    expect(() => jest(makeSet()).toContainEqual({ x: 1 })).not.toThrow();
  });
});
