import type ts from 'typescript';
import { type Flow, isFresh } from '../flow/flow.js';
import { mayBeSame, type Origin, type Value } from '../flow/values.js';
import { contentsOf, type Use } from '../lifetime.js';
import { append, entry } from '../memo.js';
import { Trail } from '../syntax/retention.js';
import { dedupeEvidence } from './dedupe.js';
import { guardsGraph, isBrand, isEntity, isNamedAsDecoy, mintsKeys, storesTwins } from './identity.js';
import { isParsed } from './parsed.js';
import { holdsForSomeCaller, isMadeNear, isWrittenAt, mayBePrimitive, nameGivenTo } from './provenance.js';
import { isMadeByRender, isReloaded, isRepeated, startsAfresh } from './runs.js';
import { compareData, isCopy, isData, isFlat, looksAlike, shapeOf } from './shape.js';
import { isUntraced, type KeyUse, SAMPLE, type Traffic } from './traffic.js';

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

/** In the order of the uses. One report serves a whole file, so a file's first undisputed evidence is also its last. */
export function evidenceOf(flow: Flow, traffic: Traffic): Evidence[] {
  if (traffic.lookups.length === 0) return dedupeEvidence(flow, traffic);
  const judge = new Judge(flow, traffic);
  const settled = new Set<ts.SourceFile>();
  return traffic.lookups.flatMap((lookup) => {
    const file = lookup.use.node.getSourceFile();
    const evidence = settled.has(file) ? undefined : judge.evidenceAt(lookup);
    if (evidence?.isCertain && !evidence.isDisputed) settled.add(file);
    return evidence ?? [];
  });
}

/** For an array, where each search is mended by itself: the evidence at one call. */
export function evidenceByCall(flow: Flow, traffic: Traffic): (call: ts.Node) => Evidence | undefined {
  const judge = new Judge(flow, traffic);
  const lookups = new Map<ts.Node | undefined, KeyUse[]>();
  for (const lookup of traffic.lookups) append(lookups, lookup.use.call?.at.node, lookup);
  return (call) => {
    const found = lookups.get(call)?.flatMap((lookup) => judge.evidenceAt(lookup) ?? []);
    return found?.find(({ isCertain }) => isCertain) ?? found?.[0];
  };
}

/** Nothing keeps the object, before or after: it is made for the lookup alone. */
function isThrowaway({ trail }: Origin): boolean {
  return (trail & (Trail.held | Trail.promised)) === 0;
}

/** Parsed data of unknown shape cannot be found among objects, whether it is an object or not. */
function storesOnlyData(flow: Flow, { stored, lifetime }: Traffic): boolean {
  return stored.length > 0 && contentsOf(flow, lifetime).every(({ value }) => !isParsed(value) && isData(flow, value));
}

class Judge {
  private readonly storedAt = new Map<ts.Node, Origin[]>();
  /** The objects that some lookup may find by reference. If there are any, the collection is mixed. */
  private readonly found: ReadonlySet<Value>;
  private readonly isMixed: boolean;
  private readonly answers = new Map<unknown, boolean>();

  constructor(
    private readonly flow: Flow,
    private readonly traffic: Traffic,
  ) {
    for (const origin of traffic.stored) append(this.storedAt, origin.value.at.node, origin);
    const hits = traffic.lookups.flatMap(({ use, keys }) =>
      // An eviction of what was read back out works however keys are compared.
      keys.filter((key) => this.mayHit(key) && !(use.kind === 'delete' && key.trail & Trail.drawn)),
    );
    this.found = new Set(hits.map(({ value }) => value));
    this.isMixed = hits.length > 0;
  }

  evidenceAt({ use, keys }: KeyUse): Evidence | undefined {
    const { flow, traffic, isMixed } = this;
    const as = (kind: Evidence['kind'], key: Origin | undefined, isCertain = true): Evidence | undefined =>
      key && {
        kind,
        use,
        key: key.value,
        isCertain,
        isDisputed: isMixed && kind === 'fresh' && !isMadeNear(key.value, use),
      };

    const wrapper = keys.find((key) => this.isStrayFunction(key, use));
    if (wrapper) return as(isThrowaway(wrapper) ? 'fresh' : 'rebuilt', wrapper);

    const isKey = ({ value }: Origin): boolean => isData(flow, value) || (isParsed(value) && this.is(storesOnlyData));
    const data = keys.slice(0, SAMPLE).filter(isKey);
    if (data.length === 0 || (isMixed && use.call?.name.endsWith('#has') && this.is(isBrand))) return undefined;
    if (keys.every((key) => isFresh(key) && isWrittenAt(use, key.value))) {
      return traffic.stored.length > 0 || traffic.isOpen ? as('fresh', data[0]) : undefined;
    }

    const misses = data.filter((key) => this.isNeverFound(key) && this.hasTwin(key));
    const alwaysMisses =
      misses.length > 0 && holdsForSomeCaller(flow, use, (key) => key.value.kind !== 'primitive' && !this.mayHit(key));
    const certain = alwaysMisses
      ? misses.find((key) => !isEntity(flow, key.value) && (!isMixed || this.isStray(key, { use, keys })))
      : undefined;
    const isLikely = alwaysMisses && !traffic.lifetime.type.weak && !this.is(mintsKeys);
    const evidence =
      as(certain && isFresh(certain) ? 'fresh' : 'rebuilt', certain) ??
      as(
        'rebuilt',
        data.find((key) => this.isRebuilt(key, use)),
      ) ??
      as('fresh', isLikely ? misses.find(isFresh) : undefined, false);
    return evidence && !this.is(guardsGraph) && !mayBePrimitive(flow, use) ? evidence : undefined;
  }

  private is(question: (flow: Flow, traffic: Traffic) => boolean): boolean {
    return entry(this.answers, question, () => question(this.flow, this.traffic));
  }

  private isStored(value: Value): boolean {
    return this.storedAt.get(value.at.node)?.some((stored) => mayBeSame(stored.value, value)) ?? false;
  }

  private mayHit(key: Origin): boolean {
    if (isFresh(key) || (key.value.kind === 'function' && isThrowaway(key))) return false;
    return isUntraced(key.value) || this.traffic.isOpen || this.isStored(key.value);
  }

  /** One object may be new at its first lookup and be found by a later one, unless its site makes many. */
  private isNeverFound(key: Origin): boolean {
    if (!isFresh(key)) return !this.mayHit(key);
    return !this.found.has(key.value) || isRepeated(key.value, this.traffic.lifetime.made.at);
  }

  /** A listener is removed by a new wrapper, or was stored inside one. */
  private isStrayFunction(key: Origin, use: Use): boolean {
    const { value } = key;
    const stored = this.traffic.stored.slice(0, SAMPLE).map((origin) => origin.value);
    if (value.kind !== 'function' || !stored.some(({ kind }) => kind === 'function') || this.mayHit(key)) return false;
    const isWrapper = ({ at: { frame } }: Value): boolean =>
      frame.call?.args.some((argument) =>
        this.flow.origins(argument).some((origin) => mayBeSame(origin.value, value)),
      ) ?? false;
    const isStray = isThrowaway(key) && nameGivenTo(value) === undefined;
    return (
      (isStray || (!this.isMixed && stored.some(isWrapper))) &&
      holdsForSomeCaller(this.flow, use, (each) => !this.mayHit(each))
    );
  }

  /** Whether some other stored object can have the same data. */
  private hasTwin(key: Origin): boolean {
    const { flow, traffic } = this;
    const { value } = key;
    const shape = shapeOf(flow, value);
    if (!shape) return true;
    // With the contents out of sight, an object that is made for nothing but the lookup still speaks for itself.
    if (traffic.isOpen && !this.isMixed && isThrowaway(key) && isFlat(flow, value, shape)) return true;
    const candidates = [this.storedAt.get(value.at.node) ?? [], traffic.stored].flatMap((each) =>
      each.slice(0, SAMPLE),
    );
    return candidates.some(({ value: stored }) => {
      if (stored === value) return isRepeated(value, traffic.lifetime.made.at);
      if (isUntraced(stored)) return isCopy(value) || shape.isValue;
      const other = shapeOf(flow, stored);
      if (!other || !looksAlike(shape, other)) return false;
      // A named object with other data may be a deliberate stranger, but not one that is made on the spot.
      return (
        (!this.isMixed && isFresh(key) && nameGivenTo(value) === undefined) ||
        compareData(flow, value, stored) !== 'different'
      );
    });
  }

  /**
   * Where other keys are found by reference, a second object with the same data is usually meant to be another thing.
   * It is a stray only if it is a copy, or is made on the spot.
   */
  private isStray(key: Origin, { use, keys }: KeyUse): boolean {
    const { flow } = this;
    const { value } = key;
    const shape = shapeOf(flow, value);
    if (!shape || !isFresh(key) || this.traffic.lifetime.type.weak || isNamedAsDecoy(value)) return false;
    if (this.is(mintsKeys) || this.is(storesTwins)) return false;

    const isUnnamed = nameGivenTo(value) === undefined;
    const isMadeForLookup = keys.every(isFresh) && isMadeNear(value, use);
    if (!this.isStored(value))
      return isUnnamed || isCopy(value) || (isMadeForLookup && value.at.frame.scope !== undefined);
    // The guard of a write meets each object first when it is new, and perhaps again later.
    if (!keys.every(isFresh)) return shape.isValue && isUnnamed && !this.found.has(value);
    return (isMadeForLookup || !this.found.has(value)) && (shape.isValue || isFlat(flow, value, shape));
  }

  private isRebuilt(key: Origin, use: Use): boolean {
    const { flow } = this;
    const { made, type, uses } = this.traffic.lifetime;
    const stored = this.storedAt.get(key.value.at.node)?.slice(0, SAMPLE) ?? [];
    const shape = shapeOf(flow, key.value);
    if (!shape || stored.length === 0 || type.weak) return false;
    const isRemade = stored.some((each) => isReloaded(flow, key, each)) || isMadeByRender(flow, key.value, made);
    if (!isRemade || uses.some(({ kind }) => kind === 'clear') || startsAfresh(flow, use, key.value)) return false;
    return isFlat(flow, key.value, shape) && stored.every(({ value }) => !isEntity(flow, value));
  }
}
