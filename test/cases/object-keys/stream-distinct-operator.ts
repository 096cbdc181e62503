// prints: alerts: pump/hot pump/hot fan/stuck
// intended: alerts: pump/hot fan/stuck
type Source<T> = (next: (value: T) => void) => void;

const from = <T>(values: T[]): Source<T> => (next) => values.forEach((value) => next(value));
const map = <A, B>(project: (value: A) => B) => (source: Source<A>): Source<B> => (next) => source((value) => next(project(value)));
const distinct = <T>(source: Source<T>): Source<T> => (next) => {
  const seen = new Set<T>(); // BUG
  source((value) => {
    if (seen.has(value)) return; // BUG
    seen.add(value); // BUG
    next(value);
  });
};

const parse = map((line: string) => {
  const [unit, fault] = line.split(" ");
  return { unit, fault }; // BUG
});

const shown: string[] = [];
distinct(parse(from(["pump hot", "pump hot", "fan stuck"])))((alert) => shown.push(`${alert.unit}/${alert.fault}`)); // BUG
console.log(`alerts: ${shown.join(" ")}`);
