import ts from 'typescript';
import { type Flow, isFresh } from '../flow/flow.js';
import type { Frame } from '../flow/frames.js';
import { mayBeSame, type Origin, type Value } from '../flow/values.js';
import { ANY_PROPERTY, ELEMENT } from '../libraries/ports.js';
import { contentsOf, type Use } from '../lifetime.js';
import { append } from '../memo.js';
import { isThis, outermost, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { Trail } from '../syntax/retention.js';
import { hasPrimitiveType } from '../syntax/types.js';
import { dedupeEvidence } from './dedupe.js';
import { isParsed } from './parsed.js';
import { isMadeByRender, isReloaded, isRepeated, isReset } from './runs.js';
import { compareData, isCopy, isData, isFlat, looksAlike, shapeOf } from './shape.js';
import { isUntraced, type KeyUse, type Traffic } from './traffic.js';
import { lateWritesTo } from './writes.js';

/** A sign that a collection which compares by reference was meant to compare by value. */
export interface Evidence {
  /**
   * `fresh`: a lookup with an object that nothing has stored. `rebuilt`: the keys are made again while the old ones are
   * still stored. `duplicates`: a de-duplication of objects that are all distinct.
   */
  readonly kind: 'fresh' | 'rebuilt' | 'duplicates';
  readonly use: Use;
  readonly key: Value;
  readonly isCertain: boolean;
  /** Other lookups do find their keys by reference, and a caller may rely on that to tell this key from them. */
  readonly isDisputed: boolean;
}

/** Comparing every key with every other would be quadratic, and a few of each kind tell the story. */
const SAMPLE = 24;

/** In the order of the uses. */
export function evidenceOf(flow: Flow, traffic: Traffic): Evidence[] {
  if (traffic.lookups.length === 0) return dedupeEvidence(flow, traffic);
  const judge = new Judge(flow, traffic);
  return traffic.lookups.flatMap((lookup) => judge.evidenceAt(lookup) ?? []);
}

class Judge {
  private readonly storedAt = new Map<ts.Node, Origin[]>();
  private readonly sample: readonly Origin[];
  /** The objects that some lookup may find by reference. */
  private readonly found: ReadonlySet<Value>;
  private readonly isMixed: boolean;
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly flow: Flow,
    private readonly traffic: Traffic,
  ) {
    for (const origin of traffic.stored) append(this.storedAt, origin.value.at.node, origin);
    this.sample = traffic.stored.slice(0, SAMPLE);
    const hits = traffic.lookups.flatMap(({ use, keys }) =>
      // An eviction of what was read back out works however keys are compared.
      keys.filter((key) => this.mayHit(key) && !(use.kind === 'delete' && key.trail & Trail.drawn)),
    );
    this.found = new Set(hits.map(({ value }) => value));
    this.isMixed = hits.length > 0;
  }

  evidenceAt({ use, keys }: KeyUse): Evidence | undefined {
    const { isMixed } = this;
    const data = keys
      .filter(({ value }) => isData(this.flow, value) || (isParsed(value) && this.storesOnlyData()))
      .slice(0, SAMPLE);
    const found = (kind: Evidence['kind'], key: Origin | undefined, isCertain = true): Evidence | undefined =>
      key && {
        kind,
        use,
        key: key.value,
        isCertain,
        isDisputed: isMixed && kind === 'fresh' && !isMadeNear(key.value, use),
      };

    const closure = keys.find((key) => this.isStrayFunction(key));
    if (closure) return found('fresh', closure);
    if (data.length === 0 || this.once('brand', () => this.isBrand(use))) return undefined;
    if (keys.every(isFresh) && data.every((key) => isWrittenAt(use, key.value))) {
      return this.traffic.stored.length > 0 || this.traffic.isOpen ? found('fresh', data[0]) : undefined;
    }

    const misses = data.filter((key) => this.isNeverFound(key) && this.hasTwin(key));
    const certain = misses.find((key) => (isMixed ? this.isStrayCopy(key, { use, keys }) : !this.isEntity(key.value)));
    const isLikely = !this.traffic.lifetime.type.weak && misses.length > 0 && !this.isMinted();
    const evidence =
      found(certain && isFresh(certain) ? 'fresh' : 'rebuilt', certain) ??
      found(
        'rebuilt',
        data.find((key) => this.isRebuilt(key, use)),
      ) ??
      found('fresh', isLikely ? misses.find(isFresh) : undefined, false);
    if (!evidence || this.once('graph', () => this.isGraph())) return undefined;
    return use.key && hasPrimitiveType(this.flow.source, use.key.node) ? undefined : evidence;
  }

  private once(question: string, answer: () => boolean): boolean {
    const verdict = this.verdicts.get(question) ?? answer();
    this.verdicts.set(question, verdict);
    return verdict;
  }

  /** Parsed data of unknown shape cannot be found among objects, whether it is an object or not. */
  private storesOnlyData(): boolean {
    const { flow, sample, traffic } = this;
    const isOnlyData = (): boolean =>
      contentsOf(flow, traffic.lifetime).every(({ value }) => !isParsed(value) && isData(flow, value));
    return sample.length > 0 && this.once('data', isOnlyData);
  }

  /** A function that is made only to be looked up, as when a listener is removed by a new wrapper. */
  private isStrayFunction({ value, trail }: Origin): boolean {
    const isUnkept = value.kind === 'function' && (trail & (Trail.held | Trail.promised)) === 0;
    return isUnkept && !isNamed(value) && this.sample.some((stored) => stored.value.kind === 'function');
  }

  private mayHit(key: Origin): boolean {
    if (isFresh(key)) return false;
    if (isUntraced(key.value) || this.traffic.isOpen) return true;
    return this.storedAt.get(key.value.at.node)?.some(({ value }) => mayBeSame(value, key.value)) ?? false;
  }

  /** One object may be new at its first lookup and be found by a later one, unless its site makes many. */
  private isNeverFound(key: Origin): boolean {
    if (!isFresh(key)) return !this.mayHit(key);
    return !this.found.has(key.value) || isRepeated(key.value, this.traffic.lifetime.made.at);
  }

  /** Whether some other stored object can have the same data. */
  private hasTwin({ value, trail }: Origin): boolean {
    const { flow, traffic } = this;
    const shape = shapeOf(flow, value);
    if (!shape) return true;
    // With the contents out of sight, an object that is made for nothing but the lookup still speaks for itself.
    if (traffic.isOpen && !this.isMixed && !(trail & (Trail.held | Trail.promised)) && isFlat(flow, value, shape))
      return true;
    return [...(this.storedAt.get(value.at.node) ?? []).slice(0, SAMPLE), ...this.sample].some(({ value: stored }) => {
      if (stored === value) return isRepeated(value, traffic.lifetime.made.at);
      if (isUntraced(stored)) return isCopy(value) || shape.isValue;
      const other = shapeOf(flow, stored);
      return other && looksAlike(shape, other) && compareData(flow, value, stored) !== 'different';
    });
  }

  /** An object that changes after it is kept has a life of its own, so its identity matters. */
  private isEntity(value: Value): boolean {
    return !shapeOf(this.flow, value)?.isValue && lateWritesTo(this.flow, value).length > 0;
  }

  /**
   * Where other keys are found by reference, a second object with the same data is usually meant to be another thing.
   * It is a stray only if it is a copy, or is made on the spot and never named.
   */
  private isStrayCopy(key: Origin, { use, keys }: KeyUse): boolean {
    const { flow, traffic } = this;
    const { value } = key;
    const shape = shapeOf(flow, value);
    if (!shape || !isFresh(key) || this.isMinted() || this.once('twins', () => this.storesTwins())) return false;
    if (traffic.lifetime.type.weak) return false;
    const isAlwaysNew = keys.every(isFresh);
    if (this.storedAt.get(value.at.node)?.some((stored) => mayBeSame(stored.value, value))) {
      // The guard of a write meets each object first when it is new, and perhaps again later.
      if (!isAlwaysNew) return shape.isValue && !isNamed(value) && !this.found.has(value);
      const isGuardedWhereMade = !this.found.has(value) || isMadeNear(value, use);
      return isGuardedWhereMade && !this.isEntity(value) && (shape.isValue || isFlat(flow, value, shape));
    }
    if (this.isEntity(value) || isNamedAsDecoy(value)) return false;
    return (
      !isNamed(value) || isCopy(value) || (isAlwaysNew && isMadeNear(value, use) && value.at.frame.scope !== undefined)
    );
  }

  private isRebuilt(key: Origin, use: Use): boolean {
    const { flow, traffic } = this;
    const { lifetime } = traffic;
    const stored = this.storedAt.get(key.value.at.node)?.slice(0, SAMPLE) ?? [];
    const shape = shapeOf(flow, key.value);
    if (!shape || stored.length === 0 || lifetime.type.weak || lifetime.uses.some(({ kind }) => kind === 'clear'))
      return false;
    const isRemade =
      stored.some((each) => isReloaded(flow, key, each)) || isMadeByRender(flow, key.value, lifetime.made);
    return (
      isRemade &&
      !isReset(flow, use) &&
      isFlat(flow, key.value, shape) &&
      stored.every(({ value }) => !this.isEntity(value))
    );
  }

  /** Two stored objects with the same data show that twins are wanted. */
  private storesTwins(): boolean {
    const { flow, sample } = this;
    return sample.some((a, index) =>
      sample
        .slice(0, index)
        .some((b) => !mayBeSame(a.value, b.value) && compareData(flow, a.value, b.value) === 'equal'),
    );
  }

  /** Whether the collection's owner makes each key itself and hands it out, to know it again later. */
  private isMinted(): boolean {
    const { flow, traffic } = this;
    const isHandedOut = ({ use: { key }, keys }: KeyUse): boolean => {
      const scope = key?.frame.scope;
      if (!key || !scope) return false;
      if (isThis(unwrap(key.node))) return true;
      const returned = bodyOf(scope).returns.flatMap((expression) => flow.origins(key.frame.ref(expression)));
      return keys.every(({ value }) => isMadeWithin(value, scope) && returned.some((each) => each.value === value));
    };
    return this.once('minted', () => traffic.writes.length > 0 && traffic.writes.every(isHandedOut));
  }

  /** A brand check is there to turn look-alikes away. */
  private isBrand({ call }: Use): boolean {
    const { lifetime, writes } = this.traffic;
    const isSealed = lifetime.type.weak ?? writes.every(({ use: { key } }) => key && isThis(key.node));
    return this.isMixed && isSealed && call?.name.endsWith('#has') === true && this.isMinted();
  }

  /** Whether keys hold each other, so that the collection guards a walk against cycles and shared nodes. */
  private isGraph(): boolean {
    const keys = this.traffic.lookups.flatMap((lookup) => lookup.keys).slice(0, SAMPLE);
    const isKey = ({ value: part }: Origin): boolean =>
      !isUntraced(part) && keys.some(({ value }) => mayBeSame(value, part));
    return keys.some(({ value }) => {
      if (isParsed(value)) {
        return keys.some(
          ({ value: other }) => isParsed(other) && other.at === value.at && other.path.length > value.path.length,
        );
      }
      const slots = shapeOf(this.flow, value)?.fields ?? [ANY_PROPERTY];
      return (
        !isUntraced(value) &&
        slots.some((slot) => [[slot], [slot, ELEMENT]].some((path) => this.flow.parts(value, path).some(isKey)))
      );
    });
  }
}

/** Whether the key is built in the very argument. */
function isWrittenAt({ key }: Use, { at: { node } }: Value): boolean {
  return (
    key !== undefined &&
    node.getSourceFile() === key.node.getSourceFile() &&
    key.node.pos <= node.pos &&
    node.end <= key.node.end
  );
}

/** Whether the run that looks the object up has also made it, itself or through its callees. */
function isMadeNear({ at }: Value, { ref }: Use): boolean {
  for (let frame: Frame | undefined = at.frame; frame; frame = frame.call?.site.frame) {
    if (frame === ref.frame || (frame.scope && frame === ref.frame.outer)) return true;
  }
  return false;
}

function isMadeWithin({ at }: Value, scope: ts.Node): boolean {
  return at.frame.scope === scope || at.frame.call?.site.frame.scope === scope;
}

/** The variable that the object, or the call that makes it, is first given to. */
function nameOfValue({ at }: Value): string | undefined {
  for (let ref: Value['at'] | undefined = at; ref; ref = ref.frame.call?.site) {
    const { parent } = outermost(ref.node);
    if (ts.isVariableDeclaration(parent)) return parent.name.getText();
    if (ts.isCallOrNewExpression(parent)) return undefined;
  }
  return undefined;
}

function isNamed(value: Value): boolean {
  return nameOfValue(value) !== undefined;
}

function isNamedAsDecoy(value: Value): boolean {
  return /forg|fake|impost|counterfeit|look_?alike|twin|strang|decoy/i.test(nameOfValue(value) ?? '');
}
