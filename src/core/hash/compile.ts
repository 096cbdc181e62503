let compiled = 0;
let isAllowed = true;

/**
 * Runs `source` as the body of a function whose variables are `scope`, or gives `undefined` where the host forbids it.
 *
 * Closures share their inline caches, so they slow down as soon as they meet several shapes of key. Code of its own
 * does not. A source is only ever made from numbered positions: field names and instances reach it through `scope`.
 */
export function compile(scope: Readonly<Record<string, unknown>>, source: string): unknown {
  if (!isAllowed) return undefined;
  try {
    // The serial number keeps the engine from sharing one compilation, and its caches, between equal sources.
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- no input reaches the source
    const run = new Function(...Object.keys(scope), `'use strict';${String(compiled++)};${source}`);
    return (run as (...values: unknown[]) => unknown)(...Object.values(scope));
  } catch {
    // Under a content security policy, each further attempt would file another violation report.
    isAllowed = false;
    return undefined;
  }
}

/** One copy of `template` for each item, with the item's position in place of `#`. */
export function unroll(items: readonly unknown[], template: string): string {
  return items.map((_, position) => template.replaceAll('#', String(position))).join('');
}
