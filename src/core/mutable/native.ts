// The native members that the collections build on. `super` would reach them, but not once a project's own compiler has
// been over the library: loose Babel makes `Set.prototype.size` of `super.size`, and TypeScript for ES2015 moves a private
// method out of its class, `super` and all.

type Size = (this: object) => number;

function nativeMember(prototype: object, name: string): unknown {
  const { get, value } = Object.getOwnPropertyDescriptor(prototype, name) as { get?: unknown; value?: unknown };
  return get ?? value;
}

export const setSize = /* @__PURE__ */ nativeMember(Set.prototype, 'size') as Size;
export const mapSize = /* @__PURE__ */ nativeMember(Map.prototype, 'size') as Size;
export const setAdd = /* @__PURE__ */ nativeMember(Set.prototype, 'add') as Set<unknown>['add'];
export const mapSet = /* @__PURE__ */ nativeMember(Map.prototype, 'set') as Map<unknown, unknown>['set'];

/**
 * Whether an object that seems to have our private fields is the collection itself. Loose Babel makes properties of
 * them, which a proxy such as Vue's passes through, but the native getter still refuses the proxy.
 */
export function isUnwrapped(collection: object, size: Size): boolean {
  try {
    return size.call(collection) >= 0;
  } catch {
    return false;
  }
}
