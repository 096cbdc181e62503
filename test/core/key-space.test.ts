import { describe, expect, it } from 'vitest';
import { Hash, KeySpace } from '../../src/core/index.js';

describe('KeySpace', () => {
  it('gives equal values one key, which holds the first of them', () => {
    const users = new KeySpace('user', Hash.struct({ id: Hash.number }));
    const ada = { id: 1, name: 'Ada' };
    const roles = new Map([[users.key(ada), 'admin']]);
    expect([roles.get(users.key({ id: 1 })), roles.get(users.key({ id: 2 }))]).toEqual(['admin', undefined]);
    expect(users.key({ id: 1 }).value).toBe(ada);
  });

  it('makes frozen objects, so that even primitives can key a WeakMap', () => {
    const space = new KeySpace('any');
    expect(new WeakSet([space.key(NaN)]).has(space.key(NaN))).toBe(true);
    expect(Object.isFrozen(space.key(null))).toBe(true);
  });

  it('shares no key with another space', () => {
    expect(new KeySpace('a').key([1])).not.toBe(new KeySpace('a').key([1]));
  });

  it('grows only in key, and forgets on request', () => {
    const space = new KeySpace('any');
    expect([space.find([1]), space.size]).toEqual([undefined, 0]);
    const key = space.key([1]);
    expect(space.find([1])).toBe(key);
    expect([space.delete([1]), space.delete([1])]).toEqual([true, false]);
    expect(space.key([1])).not.toBe(key);
    space.clear();
    expect(space.size).toBe(0);
  });

  it('rejects an instance in place of its name', () => {
    expect(() => new KeySpace(Hash.structural as never)).toThrow('name of the key space');
  });
});
