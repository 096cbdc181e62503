// prints: 2 4
// correct because: the set only stops a wrapper from being wrapped again, which these callers never try
type Step = (value: number) => number;
const wrappers = new WeakSet<Step>();

export function traced(step: Step): Step {
  if (wrappers.has(step)) return step;
  const wrapper: Step = (value) => step(value);
  wrappers.add(wrapper);
  return wrapper;
}

console.log(traced((value) => value + 1)(1), traced((value) => value * 2)(2));
