import type { FileResult } from '../../engine/result.js';
import type { FormatContext } from './context.js';
import { github } from './github.js';
import { gitlab } from './gitlab.js';
import { json } from './json.js';
import { sarif } from './sarif.js';
import { stylish } from './stylish.js';

export type { FormatContext } from './context.js';
export { countProblems } from './counts.js';
export { printable } from './escape.js';

const formatters = { stylish, json, sarif, github, gitlab };

export type FormatName = keyof typeof formatters;
export const formatNames = Object.keys(formatters) as readonly FormatName[];

/** The whole output of a run: empty, or ending in a newline. */
export function format(name: FormatName, results: readonly FileResult[], context: FormatContext): string {
  return formatters[name](results, context);
}

/** As in Node itself, `FORCE_COLOR` wins over `NO_COLOR`, which wins over a terminal. */
export function supportsColor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv): boolean {
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR);
  return !env.NO_COLOR && env.TERM !== 'dumb' && stream.isTTY === true;
}
