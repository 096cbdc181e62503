import ts from 'typescript';
import { argumentsAt, slotOfBinding } from '../flow/bindings.js';
import { roleOf } from '../flow/call.js';
import type { Flow } from '../flow/flow.js';
import type { Frame, Ref } from '../flow/frames.js';
import { refsAt } from '../flow/summaries.js';
import type { Result, Value } from '../flow/values.js';
import { ELEMENT, isElement, overlaps, type Path, type Port, transfersOf } from '../libraries/ports.js';
import { collectionType } from '../lifetime.js';
import { accessedName, alternatives, isAccess, outermost, parametersOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { isKeyed } from './foundings.js';

/** Where the keys at a port of a call come from. */
export interface Sources {
  /** The sets and maps out of which they were taken, unchanged. */
  readonly collections: readonly Result[];
  /** The expressions that give the rest. */
  readonly others: readonly Source[];
}

/** The values at a path inside an expression. */
export interface Source {
  readonly ref: Ref;
  readonly path: Path;
}

/** Where a collection keeps its keys. */
export function keyPathOf(collection: Value): Path {
  return collectionType(collection)?.collection === 'map' ? [ELEMENT, '0'] : [ELEMENT];
}

/**
 * Origins say where a key was made, and a string's origin says nothing of the collections that it has been in. This
 * follows the keys back through loops, spreads, callbacks and array methods, and stops at the first set or map.
 */
export function sourcesAt(flow: Flow, call: Result, port: Port): Sources {
  const search = new Search(flow);
  search.atPort(call, port, []);
  return { collections: [...search.collections], others: search.others };
}

const MOST_STEPS = 200;

class Search {
  readonly collections = new Set<Result>();
  readonly others: Source[] = [];
  private readonly seen = new Map<Ref, Set<string>>();

  constructor(private readonly flow: Flow) {}

  atPort(call: Result, port: Port, rest: Path): void {
    const path = [...port.path, ...rest];
    for (const ref of refsAt(call, port)) {
      if (port.root !== 'returned') this.atRef(ref, path);
      else for (const returned of this.returnsOf(ref, call, port.index)) this.atRef(returned, path);
    }
  }

  private returnsOf(callback: Ref, result: Result, index: number): Ref[] {
    return this.flow.origins(callback).flatMap(({ value }) => {
      const run = this.flow.runOf(value, { result, index });
      return run?.scope ? bodyOf(run.scope).returns.map((node) => run.ref(node)) : [];
    });
  }

  private atRef(ref: Ref, path: Path): void {
    const paths = this.seen.get(ref) ?? new Set();
    if (paths.has(path.join(' ')) || this.seen.size > MOST_STEPS || path.length > 4) return;
    this.seen.set(ref, paths.add(path.join(' ')));

    const { node, frame } = ref;
    const choices = ref.isStage ? [] : alternatives(node);
    if (choices.length > 0) for (const choice of choices) this.atRef(frame.ref(choice), path);
    else if (!ref.isStage && ts.isSpreadElement(node)) this.atRef(frame.ref(node.expression), [ELEMENT, ...path]);
    else if (path[0] === ELEMENT) this.inContainers(ref, path);
    else if (ref.isStage || !this.behind(node, frame, path)) this.others.push({ ref, path });
  }

  private inContainers(ref: Ref, path: Path): void {
    for (const { value } of this.flow.origins(ref)) {
      const { node, frame } = value.at;
      if (isKeyed(value) && keyPathOf(value).join() === path.join()) this.collections.add(value);
      else if (value.kind === 'array' && ts.isArrayLiteralExpression(node) && node.elements.length > 0) {
        for (const element of node.elements) this.atRef(frame.ref(element), path.slice(1));
      } else if (value.kind !== 'result' || value.whole || isKeyed(value) || !this.intoResult(value, path)) {
        if (value.kind !== 'primitive' && value.kind !== 'function') this.others.push({ ref: value.at, path });
      }
    }
  }

  /** Follows the flows that fill a library call's result. Returns whether there are any. */
  private intoResult(call: Result, path: Path): boolean {
    const transfers = (call.row ? transfersOf(call.row) : []).filter(
      ({ to }) => to.root === 'ret' && leadsTo(to.path, path),
    );
    for (const { from, to } of transfers) this.atPort(call, from, path.slice(to.path.length));
    return transfers.length > 0;
  }

  /** Follows a key, or an entry that holds it, one step back. Returns whether the syntax shows a way. */
  private behind(node: ts.Node, frame: Frame, path: Path): boolean {
    const [slot, ...rest] = path;
    const item = ts.isArrayLiteralExpression(node) && slot !== undefined ? node.elements[Number(slot)] : undefined;
    const index = isAccess(node) ? accessedName(node) : undefined;
    if (item) this.atRef(frame.ref(item), rest);
    else if (isAccess(node) && index === '0') this.atRef(frame.ref(node.expression), [index, ...path]);
    else if (ts.isIdentifier(node)) {
      const { variables } = this.flow.source;
      const variable = variables.of(node);
      if (!variable || variables.referencesTo(variable).writes.length > 0) return false;
      return this.bound(variable.declaration, frame.find(variable.declaration).frame, path);
    } else return false;
    return true;
  }

  private bound(declaration: ts.Node, frame: Frame, path: Path): boolean {
    if (ts.isBindingElement(declaration)) {
      const slot = slotOfBinding(declaration);
      return isElement(slot) && this.bound(declaration.parent.parent, frame, [slot, ...path]);
    }
    if (ts.isParameter(declaration)) return this.passed(declaration, frame, path);
    if (!ts.isVariableDeclaration(declaration)) return false;
    const loop = declaration.parent.parent;
    if (declaration.initializer) this.atRef(frame.ref(declaration.initializer), path);
    else if (ts.isForOfStatement(loop)) this.atRef(frame.ref(loop.expression), [ELEMENT, ...path]);
    else return false;
    return true;
  }

  private passed(parameter: ts.ParameterDeclaration, frame: Frame, path: Path): boolean {
    const runs = frame.call ? [frame] : (this.relaysOf(frame) ?? this.flow.callers(frame));
    if (parameter.dotDotDotToken || !frame.scope) return false;
    const index = parametersOf(frame.scope).indexOf(parameter);
    for (const { call, relay } of runs.filter((run) => run !== undefined)) {
      if (!relay) for (const argument of argumentsAt(call?.args ?? [], index)) this.atRef(argument, path);
      for (const { from, to } of relay?.result.row ? transfersOf(relay.result.row) : []) {
        if (relay && to.root === 'parameter' && to.index === relay.index && to.parameter === index) {
          this.atPort(relay.result, from, path);
        }
      }
    }
    return runs.every((run) => run !== undefined);
  }

  /** The runs of a callback that is written as a library call's argument, which keep the context of that call. */
  private relaysOf({ scope, outer }: Frame): Frame[] | undefined {
    const callback = scope && outer?.ref(outermost(scope));
    const role = callback && roleOf(this.flow.source, callback);
    if (!callback || !role || !('call' in role)) return undefined;
    const runs = this.flow.targets(role.call.site).flatMap((result) => {
      if (result.kind !== 'result' || !result.row) return [];
      const relay = { result, index: result.args.indexOf(callback) };
      return this.flow.origins(callback).flatMap(({ value }) => this.flow.runOf(value, relay) ?? []);
    });
    return runs.length > 0 ? runs : undefined;
  }
}

function leadsTo(prefix: Path, path: Path): boolean {
  return prefix.length > 0 && prefix.every((slot, index) => overlaps(slot, path[index] ?? ''));
}
