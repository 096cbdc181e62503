import ts from 'typescript';
import { roleOf } from './flow/call.js';
import type { Flow } from './flow/flow.js';
import type { Frame, Ref } from './flow/frames.js';
import type { Touch } from './flow/session.js';
import { refsAt } from './flow/summaries.js';
import { typeOf } from './flow/targets.js';
import { mayBeSame, type Origin, type Result, type Value } from './flow/values.js';
import { typeNamed } from './libraries/index.js';
import { ELEMENT, portOf } from './libraries/ports.js';
import type { Type, UseKind, UseRow } from './libraries/table.js';
import { accessedName, bySource, callOf, isAccess } from './syntax/nodes.js';

export interface Use {
  readonly kind: UseKind | 'escape';
  /** The expression that holds the collection. */
  readonly ref: Ref;
  /** Where to report: the key as it is written, or else the call or the expression. */
  readonly node: ts.Node;
  /** The library call, unless the use is syntax such as a spread, `for…of` or `.size`. */
  readonly call?: Result;
  readonly row?: UseRow;
  /** The key, when it is one argument of the call. `keysOf` also gives those in an iterable or from a callback. */
  readonly key?: Ref;
}

/** One collection from its creation to its last use. The versions of a persistent collection share a lifetime. */
export interface Lifetime {
  readonly made: Value;
  readonly type: Type;
  /** In source order. A use in a helper stands once for each calling context. */
  readonly uses: readonly Use[];
}

export function collectionType(value: Value): Type | undefined {
  const type = typeNamed(typeOf(value));
  return type?.collection ? type : undefined;
}

/** The values that a use writes, looks up or deletes. */
export function keysOf(flow: Flow, { call, row, ref, kind }: Use): Origin[] {
  if (call && row?.key !== undefined) return flow.port(call, row.key);
  return kind === 'write' && ts.isArrayLiteralExpression(ref.node)
    ? ref.node.elements.flatMap((element) => flow.origins(ref.frame.ref(element)))
    : [];
}

/** The keys that a collection may hold. */
export function contentsOf(flow: Flow, { made, type }: Lifetime): Origin[] {
  return flow.parts(made, type.collection === 'map' ? [ELEMENT, '0'] : [ELEMENT]);
}

export function traceLifetime(flow: Flow, made: Value, type: Type): Lifetime {
  const uses: Use[] = made.kind === 'result' ? usesOfCall(made, made.at, 'ret') : [];
  if (made.kind === 'array') uses.push({ kind: 'write', ref: made.at, node: made.at.node });
  const versions = new Set([made]);
  for (const version of versions) {
    for (const use of flow.reach(version).flatMap(usesOfTouch)) {
      uses.push(use);
      if (use.call && use.row?.continues) versions.add(use.call);
    }
  }
  return { made, type, uses: uses.sort((a, b) => bySource(a.node, b.node)) };
}

function usesOfTouch(touch: Touch): Use[] {
  if (touch.kind === 'called' || touch.kind === 'extended') return [];
  const { ref } = touch;
  if (touch.kind === 'passed') {
    return usesOfCall(touch.to, ref, touch.port.root === 'this' ? 'this' : String(touch.port.index));
  }
  if (touch.kind === 'escaped') return [{ kind: 'escape', ref, node: ref.node }];
  const { node } = ref;
  const { parent } = node;
  if (ref.isStage) return [];
  if (isAccess(parent) && parent.expression === node && /^(?:size|length)$/.test(accessedName(parent) ?? '')) {
    return [{ kind: 'size', ref, node: parent }];
  }
  // `items.forEach(set.add, set)` writes out of sight.
  if (
    isAccess(parent) &&
    parent.expression === node &&
    /^(?:add|set|push)$/.test(accessedName(parent) ?? '') &&
    !callOf(parent)
  ) {
    return [{ kind: 'escape', ref, node }];
  }
  const isDestructured = ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name);
  const isDelegated = ts.isYieldExpression(parent) && parent.asteriskToken !== undefined;
  const isIterated = ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || isDestructured || isDelegated;
  return isIterated ? [{ kind: 'iterate', ref, node }] : [];
}

function usesOfCall(call: Result, ref: Ref, port: string): Use[] {
  return (call.row?.uses ?? [])
    .filter(({ on = 'this' }) => on === port)
    .flatMap((row): Use[] => {
      const keyPort = row.key === undefined ? undefined : portOf(row.key);
      const [written] = keyPort ? refsAt(call, keyPort) : [];
      if (keyPort && !written) return [];
      const key = keyPort?.root === 'argument' && keyPort.path.length === 0 ? written : undefined;
      return [{ kind: row.kind, ref, node: (key ?? call.at).node, call, row, key }];
    });
}

/**
 * A method that is found by name is seen in an open frame, where its arguments come from the callers of every instance.
 * This keeps, for each such use, only the calls that can bring this collection.
 */
export function narrowLifetime(flow: Flow, lifetime: Lifetime): Lifetime {
  const { made } = lifetime;
  const isRival = ({ value }: Origin): boolean => value.at.node === made.at.node && value !== made;

  function narrow(ref: Ref, depth: number): Ref[] {
    const origins = flow.origins(ref);
    if (!origins.some(isRival)) return [ref];
    if (!origins.some(({ value }) => mayBeSame(value, made))) return [];
    const runs = depth < 3 ? refinementsOf(flow, ref.frame) : undefined;
    return runs ? runs.flatMap((run) => narrow(run.ref(ref.node), depth + 1)) : [ref];
  }

  const uses = lifetime.uses.flatMap((use): Use[] => {
    const refs = use.call && !use.ref.isStage && use.ref !== made.at ? narrow(use.ref, 0) : [use.ref];
    if (refs.length === 1 && refs[0] === use.ref) return [use];
    return refs.flatMap((ref) => {
      const role = roleOf(flow.source, ref);
      const targets = role && 'call' in role ? flow.targets(role.call.site) : [];
      const call = targets.find((target) => target.kind === 'result' && target.row === use.call?.row);
      if (call?.kind !== 'result') return [use];
      return usesOfCall(call, ref, use.row?.on ?? 'this').filter(({ row }) => row === use.row);
    });
  });
  return { ...lifetime, uses };
}

const MOST_CONTEXTS = 24;

/** The frame split by the callers of its outermost open frame, unless some are unknown or there are too many. */
export function refinementsOf(flow: Flow, frame: Frame): Frame[] | undefined {
  const { scope, outer, call, relay } = frame;
  if (!scope || !outer || relay) return undefined;
  if (!call) {
    const runs = flow.callers(frame);
    const known = runs.filter((run) => run?.call !== undefined).filter((run) => run !== undefined);
    return known.length === runs.length && runs.length <= MOST_CONTEXTS ? known : undefined;
  }
  const callers =
    call.site.isStage || call.site.frame.scope === scope ? undefined : refinementsOf(flow, call.site.frame);
  return callers?.flatMap((caller) =>
    flow
      .targets(caller.ref(call.site.node))
      .flatMap((target) => (target.kind === 'project' && target.run.scope === scope ? target.run : [])),
  );
}

/** The same creation site in each of its calling contexts. */
export function contextsOf(flow: Flow, made: Value): Value[] {
  let frames = [made.at.frame];
  for (let depth = 0; depth < 3; depth++) {
    const refined = frames.flatMap((frame) => refinementsOf(flow, frame) ?? frame);
    if (refined.length > MOST_CONTEXTS) break;
    frames = [...new Set(refined)];
  }
  const { node, isStage } = made.at;
  return frames
    .flatMap((frame) => flow.origins(isStage ? frame.stage(node) : frame.ref(node)))
    .flatMap(({ value }) => (value.at.node === node && typeOf(value) === typeOf(made) ? value : []));
}
