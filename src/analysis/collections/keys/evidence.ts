import type ts from 'typescript';
import { append, entry } from '../../../base/memo.js';
import { isStronger, type Level } from '../../evidence.js';
import { Escape } from '../../pointsto/escape-state.js';
import { type Flow, isFresh } from '../../pointsto/flow.js';
import { type AbstractValue, isAnyInstance, mayBeSame, type Pointee } from '../../pointsto/values.js';
import { contentsOf, type Use } from '../collection.js';
import { holdsOn } from '../owners.js';
import { isParsed } from '../parsed.js';
import { compareData, isCopy, isData, isFlat, looksAlike, shapeOf } from '../shape.js';
import { isUntraced, type KeyAccesses, type KeyUse, SAMPLE } from './accesses.js';
import { dedupeEvidence } from './dedupe.js';
import { guardsGraph, isBrand, isEntity, mintsKeys, storesEqualKeys } from './identity.js';
import { holdsForSomeCaller, isMadeNear, isNamed, isRepeated, isWrittenAt, mayBePrimitive } from './provenance.js';
import { isMadeByRender, isReloaded, isToggledAcrossLoads, sharesRenderWithWrite, startsAfresh } from './reloads.js';

/** A sign that a collection which compares by reference was meant to compare by value. */
export interface Evidence {
  /**
   * - `fresh`: every key that comes to this lookup is an object that nothing has stored.
   * - `rebuilt`: some key is not the object that was stored, though it can be equal to it.
   * - `duplicates`: a de-duplication of objects that are all distinct.
   */
  readonly kind: 'fresh' | 'rebuilt' | 'duplicates';
  readonly use: Use;
  readonly key: AbstractValue;
  readonly level: Level;
  /** Other lookups do find their keys by reference, and a caller may rely on that to tell this key from them. */
  readonly isDisputed: boolean;
}

/** In the order of the uses. One report serves a whole file, so a file's first undisputed proof is also its last. */
export function evidenceOf(flow: Flow, accesses: KeyAccesses): Evidence[] {
  if (accesses.lookups.length === 0) return dedupeEvidence(flow, accesses);
  const judge = new Judge(flow, accesses);
  const settled = new Set<ts.SourceFile>();
  return accesses.lookups.flatMap((lookup) => {
    const file = lookup.use.node.getSourceFile();
    const evidence = settled.has(file) ? undefined : judge.evidenceAt(lookup);
    if (evidence?.level === 'proven' && !evidence.isDisputed) settled.add(file);
    return evidence ?? [];
  });
}

/** For an array, where each search is fixed by itself: the strongest evidence at one call. */
export function evidenceByCall(flow: Flow, accesses: KeyAccesses): (call: ts.Node) => Evidence | undefined {
  const judge = new Judge(flow, accesses);
  const lookups = new Map<ts.Node | undefined, KeyUse[]>();
  for (const lookup of accesses.lookups) append(lookups, lookup.use.call?.at.node, lookup);
  return (call) => {
    const found = lookups.get(call)?.flatMap((lookup) => judge.evidenceAt(lookup) ?? []) ?? [];
    return found.find(({ level }) => !found.some((other) => isStronger(other.level, level)));
  };
}

/** That a key is new is a proof, unless it rests on what an unseen method is assumed to do. */
export function levelOfFresh({ escape }: Pointee): Level {
  return escape & Escape.assumed ? 'probable' : 'proven';
}

/** Nothing keeps the object, before or after: it is made for the lookup alone. */
function isThrowaway({ escape }: Pointee): boolean {
  return (escape & (Escape.captured | Escape.capturedLater)) === 0;
}

/** Parsed data of unknown shape cannot be found among objects, whether it is an object or not. */
function storesOnlyData(flow: Flow, { stored, collection }: KeyAccesses): boolean {
  return (
    stored.length > 0 && contentsOf(flow, collection).every(({ value }) => !isParsed(value) && isData(flow, value))
  );
}

/** Unseen code that has an object can add to the collections in its fields, as an inherited `this.mark(key)` may. */
function hasUnseenOwner(flow: Flow, { collection }: KeyAccesses): boolean {
  return holdsOn(flow, [collection]).holds.some(({ kind }) => kind === 'unseen');
}

interface Miss {
  readonly key: Pointee;
  readonly level: Level;
}

class Judge {
  private readonly storedAt = new Map<ts.Node, Pointee[]>();
  /** The objects that some lookup may find by reference. If there are any, the collection is mixed. */
  private readonly found: ReadonlySet<AbstractValue>;
  private readonly isMixed: boolean;
  private readonly answers = new Map<unknown, boolean>();

  constructor(
    private readonly flow: Flow,
    private readonly accesses: KeyAccesses,
  ) {
    for (const pointee of accesses.stored) append(this.storedAt, pointee.value.at.node, pointee);
    const hits = accesses.lookups.flatMap(({ use, keys }) =>
      // An eviction of what was read back out works however keys are compared.
      keys.filter((key) => this.mayHit(key) && !(use.kind === 'delete' && key.escape & Escape.readBack)),
    );
    this.found = new Set(hits.map(({ value }) => value));
    this.isMixed = hits.length > 0;
  }

  evidenceAt(lookup: KeyUse): Evidence | undefined {
    const { use } = lookup;
    const miss = this.missOfFunction(lookup) ?? this.missOfData(lookup);
    if (!miss) return undefined;
    const { key, level } = miss;
    const isNew = key.value.kind === 'function' ? isThrowaway(key) : isFresh(key);
    return {
      kind: isNew && this.isAlwaysNew(lookup) ? 'fresh' : 'rebuilt',
      use,
      key: key.value,
      level,
      isDisputed: this.isMixed && isNew && !isMadeNear(key.value, use),
    };
  }

  /** A helper's lookup may miss for one caller and hit for another, perhaps in another collection. */
  private isAlwaysNew({ use: { key }, keys }: KeyUse): boolean {
    const all = key && !key.isStage ? this.flow.pointsTo(this.flow.expr(key.node)) : keys;
    return all.every((each) => isFresh(each) || (each.value.kind === 'function' && isThrowaway(each)));
  }

  /** A listener is removed by a new wrapper, or was stored inside one. */
  private missOfFunction({ use, keys }: KeyUse): Miss | undefined {
    const stored = this.accesses.stored.slice(0, SAMPLE).map(({ value }) => value);
    if (!stored.some(({ kind }) => kind === 'function')) return undefined;
    const wraps = ({ at: { context } }: AbstractValue, inner: AbstractValue): boolean =>
      context.call?.args.some((each) => this.flow.pointsTo(each).some(({ value }) => mayBeSame(value, inner))) ?? false;
    const key = keys.find((each) => {
      if (each.value.kind !== 'function' || this.mayHit(each)) return false;
      const isMadeForLookup = isThrowaway(each) && !isNamed(each.value);
      return isMadeForLookup || (!this.isMixed && stored.some((wrapper) => wraps(wrapper, each.value)));
    });
    const misses = key && holdsForSomeCaller(this.flow, use, (each) => !this.mayHit(each));
    return misses ? { key, level: levelOfFresh(key) } : undefined;
  }

  private missOfData(lookup: KeyUse): Miss | undefined {
    const { flow, accesses } = this;
    const { use, keys } = lookup;
    const isKey = ({ value }: Pointee): boolean => isData(flow, value) || (isParsed(value) && this.is(storesOnlyData));
    const data = keys.slice(0, SAMPLE).filter(isKey);
    const [first] = data;
    if (!first || (this.isMixed && use.call?.name.endsWith('#has') && this.is(isBrand))) return undefined;

    // `seen.has({ x, y })` needs no more evidence than a collection that is not always empty.
    if (keys.every((key) => isFresh(key) && isWrittenAt(use, key.value))) {
      return accesses.stored.length > 0 || accesses.isOpen ? { key: first, level: levelOfFresh(first) } : undefined;
    }
    const miss = this.missOfOtherObject(lookup, data);
    return miss && !this.is(guardsGraph) && !mayBePrimitive(flow, use) ? miss : undefined;
  }

  /** For keys that are made elsewhere than in the argument. */
  private missOfOtherObject(lookup: KeyUse, data: readonly Pointee[]): Miss | undefined {
    const { flow } = this;
    const { use } = lookup;
    const cannotHit = (key: Pointee): boolean => key.value.kind !== 'primitive' && !this.mayHit(key);
    const candidates = data.filter((key) => this.isNeverFound(key) && this.mayEqualStoredKey(key));
    const misses = candidates.length > 0 && holdsForSomeCaller(flow, use, cannotHit) ? candidates : [];

    const proven = misses.find(
      (key) =>
        !isEntity(flow, key.value) && (!this.isMixed || this.isUnintended(key, lookup)) && !this.mayBeStoredUnseen(key),
    );
    if (proven) return { key: proven, level: levelOfFresh(proven) };
    const remade = data.find((key) => this.isRemade(key, use));
    if (remade) return { key: remade, level: 'probable' };
    const fresh = this.accesses.collection.type.weak || this.is(mintsKeys) ? undefined : misses.find(isFresh);
    return fresh && { key: fresh, level: 'possible' };
  }

  private is(question: (flow: Flow, accesses: KeyAccesses) => boolean): boolean {
    return entry(this.answers, question, () => question(this.flow, this.accesses));
  }

  private mayBeStoredUnseen(key: Pointee): boolean {
    return (
      !isFresh(key) && this.flow.flowsTo(key.value).some(({ kind }) => kind === 'escaped') && this.is(hasUnseenOwner)
    );
  }

  private isStored(value: AbstractValue): boolean {
    return this.storedAt.get(value.at.node)?.some((stored) => mayBeSame(stored.value, value)) ?? false;
  }

  private mayHit(key: Pointee): boolean {
    if (isFresh(key) || (key.value.kind === 'function' && isThrowaway(key))) return false;
    if (isUntraced(key.value) || this.accesses.isOpen || this.isStored(key.value)) return true;
    // An annotation gives "any instance" of a class, which stands for each one of them.
    return key.value.kind === 'instance' && this.accesses.stored.some(({ value }) => mayBeSame(value, key.value));
  }

  /** One object may be new at its first lookup and be found by a later one, unless its site makes many. */
  private isNeverFound(key: Pointee): boolean {
    if (!isFresh(key)) return !this.mayHit(key);
    return !this.found.has(key.value) || isRepeated(key.value, this.accesses.collection.allocation.at);
  }

  /** A lookup that misses is a bug only if another object with the same data can be stored. */
  private mayEqualStoredKey(key: Pointee): boolean {
    const { flow, accesses } = this;
    const { value } = key;
    const shape = shapeOf(flow, value);
    if (!shape) return true;
    // With the contents out of sight, an object that is made for nothing but the lookup still speaks for itself.
    if (accesses.isOpen && !this.isMixed && isThrowaway(key) && isFlat(flow, value, shape)) return true;

    const isOneOfMany = isRepeated(value, accesses.collection.allocation.at);
    const candidates = [this.storedAt.get(value.at.node) ?? [], accesses.stored].flatMap((each) =>
      each.slice(0, SAMPLE),
    );
    return candidates.some(({ value: stored }) => {
      // "Any instance" of a class is no sign of a second one with this data.
      if (stored === value || (isAnyInstance(stored) && isNamed(value))) return isOneOfMany;
      if (isUntraced(stored)) return isCopy(value) || shape.isValue;
      const other = shapeOf(flow, stored);
      if (!other || !looksAlike(shape, other)) return false;
      // `seen.has(at(9))` is a bug even if no stored key has x = 9. `const absent = at(9)` may be a negative test.
      if (!this.isMixed && isFresh(key) && !isNamed(value)) return true;
      // In `if (!open.has(door)) open.add(door)`, two single objects that each have a name are two things.
      const isDefensive = !isOneOfMany && this.isStored(value) && isNamed(value) && isNamed(stored);
      const comparison = compareData(flow, value, stored);
      return isDefensive && stored.at.node !== value.at.node ? comparison === 'equal' : comparison !== 'different';
    });
  }

  /**
   * Where other keys are found by reference, a second object with the same data is usually meant to be another thing.
   * It is a slip only if it is a copy, or is made on the spot.
   */
  private isUnintended(key: Pointee, { use, keys }: KeyUse): boolean {
    const { flow } = this;
    const { value } = key;
    const shape = shapeOf(flow, value);
    if (!shape || !isFresh(key) || this.accesses.collection.type.weak) return false;
    if (this.is(mintsKeys) || this.is(storesEqualKeys)) return false;

    const isMadeForLookup = keys.every(isFresh) && isMadeNear(value, use);
    if (!this.isStored(value))
      return !isNamed(value) || isCopy(value) || (isMadeForLookup && value.at.context.scope !== undefined);
    // The guard of a write meets each object first when it is new, and perhaps again later.
    if (!keys.every(isFresh)) return shape.isValue && !isNamed(value) && !this.found.has(value);
    return (isMadeForLookup || !this.found.has(value)) && (shape.isValue || isFlat(flow, value, shape));
  }

  /** Whether the keys are made again, by a reload or a render, while the old ones are still stored. */
  private isRemade(key: Pointee, use: Use): boolean {
    const { flow, accesses } = this;
    const { allocation, type, uses } = accesses.collection;
    const stored = this.storedAt.get(key.value.at.node)?.slice(0, SAMPLE) ?? [];
    const shape = shapeOf(flow, key.value);
    if (!shape || stored.length === 0 || type.weak || uses.some(({ kind }) => kind === 'clear')) return false;

    const isByRender = isMadeByRender(flow, key.value, allocation) && !sharesRenderWithWrite(flow, use, accesses);
    if (!isByRender && !isReloaded(flow, key, stored, allocation) && !isToggledAcrossLoads(flow, key, use, accesses))
      return false;
    if (startsAfresh(flow, use, key.value)) return false;
    return isFlat(flow, key.value, shape) && stored.every(({ value }) => !isEntity(flow, value));
  }
}
