import type { Hash } from '../hash/instance.js';
import { structural } from '../hash/structural.js';

type Constructor = new (source?: never, instance?: Hash<never>) => object;

/** The constructors that stand in for one class, each with an instance as its default. */
export type BoundConstructors = WeakMap<object, Constructor>;

const instances = /* @__PURE__ */ new WeakMap<object, Hash<never>>();

/**
 * Records a collection's own instance outside its private fields, in one property that enumeration does not see.
 *
 * That property is `constructor`, because cloners such as lodash's call it with no arguments, and would otherwise
 * refill the copy under the default instance. A subclass keeps its constructor, whose parameters are unknown.
 */
export function bind(collection: object, instance: Hash<never>, Base: Constructor, bound: BoundConstructors): void {
  if (collection.constructor !== Base) {
    Object.defineProperty(collection, 'instance', { value: instance });
    return;
  }

  let value = bound.get(instance);
  if (!value) {
    value = new Proxy(Base, {
      construct: (_, [source, given = instance]: [never?, Hash<never>?]) => new Base(source, given),
    });
    bound.set(instance, value);
    instances.set(value, instance);
  }
  Object.defineProperty(collection, 'constructor', { value });
}

/** The instance of the collection behind a proxy, such as Vue's, which cannot reach private fields. */
export function boundInstance<A>(proxy: object): Hash<A> {
  return (instances.get(proxy.constructor) ?? structural) as Hash<A>;
}
