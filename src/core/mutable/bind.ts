import type { Hash } from '../hash/instance.js';

type Constructor = new (source?: never, instance?: Hash<never>) => object;

/** The constructors that stand in for one class, each with an instance as its default. */
export type BoundConstructors = WeakMap<object, Constructor>;

/**
 * Records a collection's own instance where code outside the class can reach it, out of sight of enumeration.
 *
 * `instance` is a property because a proxy, such as Vue's, cannot reach a private field. `constructor` is replaced
 * because cloners, such as lodash's, call it with no arguments and would refill the copy under the default instance.
 * A subclass keeps its constructor, whose parameters are unknown.
 */
export function bind(collection: object, instance: Hash<never>, Base: Constructor, bound: BoundConstructors): void {
  Object.defineProperty(collection, 'instance', { value: instance });
  if (collection.constructor !== Base) return;

  let value = bound.get(instance);
  if (!value) {
    value = new Proxy(Base, {
      construct: (_, [source, given = instance]: [never?, Hash<never>?]) => new Base(source, given),
    });
    bound.set(instance, value);
  }
  Object.defineProperty(collection, 'constructor', { value });
}
