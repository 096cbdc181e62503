import type { Collection } from '../../analysis/collections/collection.js';
import { type Hold, holdsOn } from '../../analysis/collections/owners.js';
import { BY_STRING } from '../../analysis/models/observers.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { placeOf, quote } from '../../analysis/syntax/nodes.js';
import type { Obstacle } from './caveats.js';
import { obstacleInTemplates } from './templates.js';

const UNLESS_WRAPPED = 'if that wraps or copies it, key it by a string, and else use `--fix-suggestions`';

/** Whether all that holds some native collections would keep a subclass as it is, and call its methods. */
export function obstaclesToSubclass(flow: Flow, collections: readonly Collection[]): Obstacle[] {
  const { holds, mentions } = holdsOn(flow, collections);
  const inTemplate = obstacleInTemplates(flow.program, mentions);
  return [...holds.map(obstacleOf), ...(inTemplate ? [inTemplate] : [])];
}

function obstacleOf(hold: Hold): Obstacle {
  const place = placeOf(hold.node);
  switch (hold.kind) {
    case 'wrapped':
      return {
        why: `${hold.library} takes the collection over at ${place}, and supports only a native one`,
        advice: hold.advice,
        isFinal: true,
      };
    case 'cloned':
      return {
        why: `the copy that is made at ${place} would compare by reference again`,
        advice: BY_STRING,
        isFinal: true,
      };
    case 'compared':
      return { why: `the comparison at ${place} may tell a subclass from a native collection` };
    case 'decorated':
      return { why: `\`${quote(hold.node)}\` is given the collection at ${place}`, how: UNLESS_WRAPPED };
    case 'unseen':
      return { why: `unseen code can reach the collection from ${place}`, how: UNLESS_WRAPPED };
  }
}
