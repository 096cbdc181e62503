import type { Hash } from './instance.js';
import { realm } from './realm.js';
import { structuralEquals } from './structural-equals.js';
import { structuralHash } from './structural-hash.js';

function createStructural(): Hash<unknown> {
  const instance = Object.freeze({ equals: structuralEquals, hash: structuralHash });
  realm.defaults.add(instance);
  return instance;
}

export const structural = /* @__PURE__ */ createStructural();

/** Whether two instances are known to agree: they are one object, or the defaults of two copies of the library. */
export function sameInstance(a: object, b: object): boolean {
  return a === b || (realm.defaults.has(a) && realm.defaults.has(b));
}
