/** What every copy of the library in one realm shares, so that its ESM and CommonJS builds hash alike. */
interface Realm {
  readonly secrets: readonly [number, number, number];
  /** The serial numbers of values that hash by reference. */
  readonly serials: WeakMap<object, number>;
  nextSerial: number;
  /** Each copy's `Hash.structural` and `Order.natural`. */
  readonly defaults: WeakSet<object>;
}

interface Host {
  readonly [key: symbol]: Realm | undefined;
  readonly HASHSET_SEED?: string | number;
  readonly process?: { readonly env: { readonly HASHSET_SEED?: string } };
  readonly crypto: { getRandomValues(words: Int32Array): Int32Array };
}

const host = globalThis as unknown as Host;

function seedText(): string {
  try {
    const pinned = String(host.HASHSET_SEED ?? host.process?.env.HASHSET_SEED ?? '');
    return pinned || host.crypto.getRandomValues(new Int32Array(4)).join();
  } catch {
    // Some hosts have no `crypto`, or refuse it or the environment while a module loads.
    return String(Math.random());
  }
}

function secretFrom(text: string, state: number): number {
  for (const character of `${text}....`) {
    state = Math.imul(state ^ character.charCodeAt(0), 0x7feb352d);
    state ^= state >>> 15;
  }
  return state;
}

function joinRealm(): Realm {
  const key = Symbol.for('hashset-core.realm.2');
  const existing = host[key];
  if (existing) return existing;

  const text = seedText();
  const value: Realm = {
    secrets: [secretFrom(text, 1 << 20), secretFrom(text, 2 << 20), secretFrom(text, 3 << 20)],
    serials: new WeakMap(),
    nextSerial: 0,
    defaults: new WeakSet(),
  };
  // Unlike an assignment, this does not throw where the global object is frozen.
  Reflect.defineProperty(host, key, { value });
  return value;
}

export const realm = /* @__PURE__ */ joinRealm();
