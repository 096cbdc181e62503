interface Step {
  made?: unknown;
  byReference?: WeakMap<object, Step>;
  byName?: Map<PropertyKey, Step>;
}

const root: Step = {};

/**
 * Gives the same object for the same path: a combinator, then its arguments.
 * Objects on the path are held weakly, so an instance made from a throwaway function is collected with it.
 */
export function intern<T extends object>(path: readonly (object | PropertyKey)[], make: () => T): T {
  let step = root;
  for (const part of path) {
    const isReference = typeof part === 'object' || typeof part === 'function';
    const steps = (isReference ? (step.byReference ??= new WeakMap()) : (step.byName ??= new Map())) as Map<
      unknown,
      Step
    >;
    let next = steps.get(part);
    if (!next) steps.set(part, (next = {}));
    step = next;
  }
  return (step.made ??= Object.freeze(make())) as T;
}
