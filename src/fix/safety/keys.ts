import type { Plan } from '../../analysis/collections/keys/plan.js';
import { mentionsOfValue } from '../../analysis/collections/owners.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { CAVEATS, type Obstacle } from './caveats.js';
import { hasComponents, obstacleInTemplates } from './templates.js';

const STALE: Obstacle = {
  why: 'a part of the key changes after it is stored',
  how: 'copy that part into the key first',
  isFinal: true,
};

const SLOW: Obstacle = {
  why: 'the keys have `equals` but no hash, so each lookup would go through them all',
  how: 'give their class a `hashCode` method',
  isFinal: true,
};

/** Whether keys stay as they were stored, and can be found in constant time. */
export function obstaclesToKeys(flow: Flow, { doubt, isSlow, keys }: Plan, isHashed: boolean): Obstacle[] {
  if (isSlow && isHashed) return [SLOW];
  if (doubt) return [doubt === 'stale' ? STALE : { why: CAVEATS[doubt] }];
  // `v-model="cell.x"` changes a key.
  const inComponents = keys.filter(({ at }) => hasComponents(flow.program, at.node));
  const obstacle = obstacleInTemplates(
    flow.program,
    inComponents.flatMap((key) => mentionsOfValue(flow, key)),
  );
  return obstacle ? [obstacle] : [];
}
