import type ts from 'typescript';
import type { Heuristic } from './heuristic.js';
import { nameAt } from './unrelated-names.js';

/** A list that is searched for an item's `type` or `status` holds a handful of those, however many items there are. */
export const namesAKind: Heuristic<readonly ts.Node[]> = {
  id: 'names-a-kind',
  ceiling: 'possible',
  applies: (needles) =>
    needles.every((needle) =>
      /\b(?:type|kind|status|state|role|scope|permission|category|tag|mode|level|lang|language|locale|ext|extension|format|method|field|prop|property|attr|attribute|column|key|flag|option|name)$/.test(
        nameAt(needle) ?? '',
      ),
    ),
};
