/**
 * What code outside the project does, as data. A `Library` (`table.ts`) has a `Summary` of each function: where its
 * arguments go, what it changes, and how it uses a collection. `operations.ts` says what operations compute.
 *
 *     seen.add(key);   // typeNamed('Set').methods.add: it mutates, its flows are '0 >> this[]' and 'this > ret'
 */
import { entry } from '../../base/memo.js';
import type { Foreign } from '../syntax/modules.js';
import { dataLoader, lruCache } from './caches.js';
import { deepEquality } from './deep-equality.js';
import { effect } from './effect.js';
import { esfx } from './esfx.js';
import { fpTs } from './fp-ts.js';
import { angular, svelte, vue } from './frameworks.js';
import { hashsetCore } from './hashset-core.js';
import { immutable } from './immutable.js';
import { lodash, underscore } from './lodash.js';
import { qualifiedName, unqualified } from './names.js';
import { immer, mobx } from './observers.js';
import { react } from './react.js';
import { standard } from './standard.js';
import type { Library, Summary, TypeModel } from './table.js';
import { thiNg } from './thi-ng.js';

export const libraries: readonly Library[] = [
  standard,
  hashsetCore,
  fpTs,
  immutable,
  effect,
  esfx,
  thiNg,
  react,
  lodash,
  underscore,
  deepEquality,
  dataLoader,
  lruCache,
  vue,
  svelte,
  angular,
  mobx,
  immer,
];

const types = new Map(libraries.flatMap((library) => Object.entries(library.types ?? {})));

export function typeNamed(name: string | undefined): TypeModel | undefined {
  return name === undefined ? undefined : types.get(name);
}

/** Looks a row up without finding what every object inherits, such as `constructor`. */
export function summaryIn(summaries: Readonly<Record<string, Summary>> | undefined, name: string): Summary | undefined {
  return summaries && Object.hasOwn(summaries, name) ? summaries[name] : undefined;
}

/** The summary for a call with so many arguments: `name/2` is preferred to `name`. */
export function overloadIn(
  summaries: Readonly<Record<string, Summary>> | undefined,
  name: string,
  count: number,
): Summary | undefined {
  return summaryIn(summaries, `${name}/${String(count)}`) ?? summaryIn(summaries, name);
}

const bySpecifier = new Map<string, Library | undefined>();

export function libraryOf(specifier: string | undefined): Library | undefined {
  if (specifier === undefined) return standard;
  return entry(bySpecifier, specifier, () => libraries.find(({ modules }) => modules.test(specifier)));
}

/** The summary of an import or a global, for a call with any number of arguments. */
export function summaryOfExport(foreign: Foreign): Summary | undefined {
  return summaryIn(libraryOf(foreign.specifier)?.functions, dottedName(foreign));
}

/** The key of an import or a global in its library's table. */
export function dottedName(foreign: Foreign): string {
  return unqualified(qualifiedName(foreign));
}
