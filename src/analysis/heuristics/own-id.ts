import type { Heuristic } from './heuristic.js';

/**
 * A field called `id` or `key`, or after its record as in `user.userId`, is taken to be each record's own. A list of
 * those has no duplicates to drop.
 */
export const ownId: Heuristic<{ readonly field: string; readonly records: readonly string[] }> = {
  id: 'own-id',
  ceiling: 'possible',
  applies({ field, records }) {
    const subject = /^(.+)Id$/.exec(field)?.[1]?.toLowerCase();
    const isNamesake = (record: string): boolean => subject !== undefined && record.toLowerCase().endsWith(subject);
    return /^(?:id|key|uuid)$/i.test(field) || records.some(isNamesake);
  },
};
