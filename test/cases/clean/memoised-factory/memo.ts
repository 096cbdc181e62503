export function memoize<R>(make: (name: string) => R): (name: string) => R {
  const made: Record<string, R> = Object.create(null);
  return (name) => (made[name] ??= make(name));
}
