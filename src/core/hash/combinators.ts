import { intern } from '../intern.js';
import { type Field, hashOfFields } from './fields.js';
import { type Hash, requireFunction, requireInstance } from './instance.js';
import { ARRAY_SEED, mix, numberWord, spread } from './mix.js';
import { structural } from './structural.js';

type Instances = Readonly<Record<PropertyKey, Hash<unknown>>>;

function isNullish(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function struct(instances: Instances): Hash<never> {
  // Sorted, so that the order in which the fields were written does not make another instance.
  const keys = [...Object.keys(instances).sort(), ...Object.getOwnPropertySymbols(instances)];
  const path: (object | PropertyKey)[] = [struct];
  const fields = keys.map((key): Field => {
    const instance = requireInstance(instances[key] as Hash<unknown>);
    path.push(instance, key);
    return [key, instance];
  });
  return intern(path, () => hashOfFields(fields));
}

export function tuple(...instances: Hash<unknown>[]): Hash<never> {
  return intern([tuple, ...instances.map(requireInstance)], () => hashOfFields(Array.from(instances.entries())));
}

export function by<A, B>(project: (value: A) => B, instance: Hash<B> = structural): Hash<A> {
  requireFunction(project, 'The projection');
  return intern<Hash<A>>([by, project, requireInstance(instance)], () => ({
    equals: (a, b) => instance.equals(project(a), project(b)),
    hash: (value) => instance.hash(project(value)),
  }));
}

export function nullable<A>(instance: Hash<A>): Hash<A | null | undefined> {
  return intern([nullable, requireInstance(instance)], () => passingNullish(instance));
}

function passingNullish<A>(instance: Hash<A>): Hash<A | null | undefined> {
  return {
    equals: (a, b) => (isNullish(a) || isNullish(b) ? a === b : instance.equals(a, b)),
    hash: (value) => (isNullish(value) ? structural.hash(value) : instance.hash(value)),
  };
}

export function array<A>(element: Hash<A>): Hash<ArrayLike<A>> {
  return intern([array, requireInstance(element)], () =>
    passingNullish<ArrayLike<A>>({
      equals(a, b) {
        const { length } = a;
        if (length !== b.length) return false;
        for (let at = 0; at < length; at++) if (!element.equals(a[at] as A, b[at] as A)) return false;
        return true;
      },
      hash(items) {
        const { length } = items;
        let hash = mix(ARRAY_SEED, length);
        for (let at = 0; at < length; at++) hash = mix(hash, numberWord(element.hash(items[at] as A)));
        return hash;
      },
    }),
  );
}

export function unorderedPair<A>(element: Hash<A>): Hash<readonly [A, A]> {
  return intern([unorderedPair, requireInstance(element)], () =>
    passingNullish<readonly [A, A]>({
      equals: (a, b) =>
        (element.equals(a[0], b[0]) && element.equals(a[1], b[1])) ||
        (element.equals(a[0], b[1]) && element.equals(a[1], b[0])),
      hash: (pair) => spread(element.hash(pair[0])) + spread(element.hash(pair[1])),
    }),
  );
}
