import { expect, test } from 'vitest';
import { Progress } from '../../src/cli/progress.js';

/** What a terminal receives when files are done at these milliseconds. */
function drawn(times: number[], isTTY = true, env = {}): string[] {
  const written: string[] = [];
  let now = 0;
  const progress = new Progress({ isTTY, columns: 80, write: (text) => written.push(text) }, env, () => now);
  for (now of times) progress.advance(`${String(now)}.ts`, times.length);
  progress.clear();
  return written.map((text) => text.replace('\r\x1b[K', '<erase>'));
}

test('a long run on a terminal shows a count, at a calm pace, and erases it', () => {
  expect(drawn([500, 1500, 1510, 1700])).toEqual([
    '<erase>Linted 2 of 4 files',
    '<erase>Linted 4 of 4 files',
    '<erase>',
  ]);
});

test('a short run, a pipe and a dumb terminal see nothing', () => {
  expect([drawn([100, 900]), drawn([5000], false), drawn([5000], true, { TERM: 'dumb' })]).toEqual([[], [], []]);
});
