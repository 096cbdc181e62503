import { entry as memo } from '../../base/memo.js';
import { loadBundle } from '../bundles.js';
import type * as Astro from './parsers/astro.js';
import type * as Flow from './parsers/flow.js';
import type * as Svelte from './parsers/svelte.js';
import type * as Vue from './parsers/vue.js';

interface Parsers {
  astro: typeof Astro;
  flow: typeof Flow;
  svelte: typeof Svelte;
  vue: typeof Vue;
}

const loaded = new Map<keyof Parsers, unknown>();

/** Each is a bundle of its own, which only a project with such files pays to load. */
export function parserOf<Name extends keyof Parsers>(name: Name): Parsers[Name] {
  return memo(loaded, name, () => loadBundle(`parsers/${name}`)) as Parsers[Name];
}
