const slots: unknown[] = [];
let cursor = 0;

export function useMemo<T>(make: () => T, _deps: unknown[]): T {
  const at = cursor++;
  if (!(at in slots)) slots[at] = make();
  return slots[at] as T;
}

export function render<P>(component: (props: P) => string, props: P): string {
  cursor = 0;
  return component(props);
}
