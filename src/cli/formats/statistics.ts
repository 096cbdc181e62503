import { LIMITS, type Statistics } from '../../analysis/statistics.js';
import type { Skipped } from '../../engine/result.js';
import { printable } from './escape.js';

const number = (count: number): string => count.toLocaleString('en');

/** What `--stats` prints. */
export function formatStatistics(files: number, skipped: readonly Skipped[], statistics: Statistics): string {
  const { collections, queries, limitedQueries, limits, heuristics } = statistics;
  const share = queries === 0 ? 0 : (100 * limitedQueries) / queries;
  const reached = new Map<string, number>(limits);
  const row = (count: number, text: string): string => `${number(count).padStart(9)}  ${text}`;
  return [
    ...(skipped.length > 0 ? ['Skipped:'] : []),
    ...skipped.map(({ path, kind, reason }) => `  - ${printable(`${path}${kind === 'folder' ? '/' : ''}: ${reason}`)}`),
    'Analysed:',
    row(files, 'files'),
    row(collections, 'collections'),
    row(queries, 'flow queries'),
    row(limitedQueries, `flow queries that reached a limit (${share.toFixed(1)}%)`),
    'Limits reached:',
    ...Object.entries(LIMITS).map(([name, meaning]) => row(reached.get(name) ?? 0, `${name}: ${meaning}`)),
    ...(heuristics.size > 0 ? ['Findings lowered by a guess from a name:'] : []),
    ...[...heuristics].sort().map(([id, times]) => row(times, id)),
    '',
  ].join('\n');
}
