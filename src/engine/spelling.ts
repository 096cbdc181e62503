import { UserError } from '../project/user-error.js';

/** The error for a name that is none of the known ones. It offers the nearest, or else all. */
export function unknownName(what: string, name: string, known: readonly string[]): UserError {
  const [nearest] = known
    .map((candidate) => ({ candidate, edits: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= Math.max(2, name.length / 4))
    .sort((a, b) => a.edits - b.edits);
  const choices = known.length > 0 ? `Choose from ${known.join(', ')}.` : 'There is none to choose from.';
  return new UserError(`unknown ${what} "${name}". ${nearest ? `Did you mean "${nearest.candidate}"?` : choices}`);
}

/** Levenshtein's. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}
