// Code hosts tell by a fingerprint that a report is the one that they saw in an earlier commit, on another line.
import { createHash } from 'node:crypto';
import type { Message } from '../../engine/result.js';
import { checkNameOf } from './counts.js';

const WINDOW = 100;
const END_OF_FILE = '\uffff';

/**
 * SARIF's `primaryLocationLineHash` for each line, counted from 1. It has to be GitHub's own, or `upload-sarif` warns of
 * each result: a hash of the next hundred characters but blanks, and the number of lines so far that start with those.
 */
export function lineHasher(source: string): (line: number) => string {
  const text = source.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + END_OF_FILE;
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const windows = starts.map((start) => text.slice(start, start + WINDOW).padEnd(WINDOW, '\0'));
  const ordinals = ordinalsOf(windows);
  return (line) => {
    // The engine also ends a line at U+2028, so its count can run past GitHub's.
    const index = Math.min(line, windows.length) - 1;
    return `${polynomialHash(windows[index] ?? '')}:${ordinals[index] ?? 1}`;
  };
}

function polynomialHash(text: string): string {
  let hash = 0n;
  for (let at = 0; at < text.length; at++) hash = BigInt.asUintN(64, hash * 37n + BigInt(text.charCodeAt(at)));
  return hash.toString(16);
}

/**
 * A different fingerprint for each report of a file, from its rule and the code on its line. The message has no part in
 * it, because a message names other lines, which move.
 */
export function reportFingerprints(name: string, source: string, messages: readonly Message[]): string[] {
  const lines = source.split(/\r\n|[\n\r\u2028\u2029]/);
  const keys = messages.map((message) =>
    JSON.stringify([name, checkNameOf(message), lines[message.line - 1]?.replace(/\s/g, '')]),
  );
  const ordinals = ordinalsOf(keys);
  return keys.map((key, index) =>
    createHash('sha256')
      .update(`${key}${ordinals[index] ?? 1}`)
      .digest('hex'),
  );
}

/** `['a', 'b', 'a']` gives `[1, 1, 2]`. */
function ordinalsOf(keys: readonly string[]): number[] {
  const counts = new Map<string, number>();
  return keys.map((key) => {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count;
  });
}
