import ts from 'typescript';
import { argumentsAt, slotOfBinding } from '../flow/bindings.js';
import type { Flow } from '../flow/flow.js';
import { frameOfThis, type Ref } from '../flow/frames.js';
import { typeOf } from '../flow/targets.js';
import type { Result, Value } from '../flow/values.js';
import { writesTo } from '../keys/writes.js';
import { accessedName, isAccess, isAssignment, isThis, parametersOf, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { guardsOf } from './order.js';

/**
 * One site may make many objects, so two expressions with the same origin need not be the same object. They are if they
 * have the same anchor: the place that they both name, through constants, parameters and `this`.
 */
export interface Anchor {
  readonly root: Ref;
  readonly path: readonly string[];
}

const LONGEST_CHAIN = 24;

export function anchorOf(flow: Flow, ref: Ref, depth = 0): Anchor {
  const { frame } = ref;
  const node = unwrap(ref.node);
  const here = { root: ref.isStage ? ref : frame.ref(node), path: [] };
  const follow = (next: Ref | undefined, slot?: string): Anchor => {
    const anchor = next && anchorOf(flow, next, depth + 1);
    return anchor && slot !== undefined ? { ...anchor, path: [...anchor.path, slot] } : (anchor ?? here);
  };
  if (ref.isStage || depth > LONGEST_CHAIN) return here;

  if (ts.isIdentifier(node)) return follow(definitionOf(flow, node, ref));
  if (ts.isVariableDeclaration(node)) return follow(node.initializer && frame.ref(node.initializer));
  if (ts.isBindingElement(node))
    return node.dotDotDotToken ? here : follow(frame.ref(node.parent.parent), slotOfBinding(node));
  if (ts.isParameter(node)) {
    const { scope, call, relay } = frame;
    const given =
      scope && call && !relay && !node.dotDotDotToken ? argumentsAt(call.args, parametersOf(scope).indexOf(node)) : [];
    return follow(given.length === 1 ? given[0] : undefined);
  }
  if (isThis(node)) {
    const { call, relay, scope } = frameOfThis(frame);
    if (call && !relay) return call.isNew ? { root: call.site, path: [] } : follow(call.receiver);
    return scope ? { root: frameOfThis(frame).ref(scope), path: [] } : here;
  }
  if (isAccess(node)) {
    const name = accessedName(node);
    return name === undefined ? here : follow(frame.ref(node.expression), name);
  }
  const [target, ...others] = ts.isCallExpression(node) ? flow.targets(here.root) : [];
  if (target?.kind !== 'project' || others.length > 0 || !target.run.scope) return here;
  const [returned, ...more] = bodyOf(target.run.scope).returns;
  return follow(returned && more.length === 0 ? target.run.ref(returned) : undefined);
}

function definitionOf({ source: { variables, modules } }: Flow, name: ts.Identifier, { frame }: Ref): Ref | undefined {
  const variable = variables.of(name);
  const [definition, ...others] = variable ? variables.definitionsAt(name, variable) : [];
  if (!definition || others.length > 0) return undefined;
  if (ts.isImportSpecifier(definition) || ts.isImportClause(definition)) {
    const meaning = modules.meaningOf(name);
    return meaning && 'kind' in meaning ? frame.top.find(meaning) : undefined;
  }
  const { parent } = definition;
  return frame.find(ts.isIdentifier(definition) && isAssignment(parent) ? parent.right : definition);
}

/** Whether one anchor names the other's object, or something inside it. */
export function encloses(outer: Anchor, inner: Anchor): boolean {
  return outer.root === inner.root && outer.path.every((slot, index) => slot === inner.path[index]);
}

/**
 * Which of the objects from its origins an expression goes through: those that the collection gives out, all of them,
 * or some that the code picks.
 */
export type Share = 'stored' | 'all' | 'some';

const KEEPS_ALL =
  /(?:^|[#.])(?:from|map|flatMap|flat|values|keys|entries|concat|toSorted|toReversed|toArray|toValues|List|Set|Map)$/;

export class Shares {
  private readonly pending = new Set<Value>();

  constructor(
    private readonly flow: Flow,
    private readonly isCollection: (value: Value) => boolean,
    /** The object whose share is asked for. */
    private readonly object: Value,
    /** Whether an edit of a container can have been made by the time in question. */
    private readonly counts: (edit: Ref) => boolean = () => true,
  ) {}

  ofObject(ref: Ref): Share {
    const { root, path } = anchorOf(this.flow, ref);
    const { node, frame } = root;
    const picked = (container: Ref | undefined): Share =>
      container && this.ofElements(container) === 'stored' ? 'stored' : 'some';
    const loop = ts.isVariableDeclaration(node) ? node.parent.parent : undefined;
    if (loop && ts.isForOfStatement(loop)) return this.ofElements(frame.ref(loop.expression));
    if (ts.isParameter(node) && frame.relay) return this.ofElements(inputOf(frame.relay.result));
    if (ts.isElementAccessExpression(node)) {
      return isCounter(this.flow, node.argumentExpression)
        ? this.ofElements(frame.ref(node.expression))
        : picked(frame.ref(node.expression));
    }
    const values = this.flow.origins(root).map(({ value }) => value);
    if (
      path.some((slot) => /^\d/.test(slot)) &&
      !values.every(({ at }) => ts.isArrayLiteralExpression(at.node) && !at.node.elements.some(ts.isSpreadElement))
    ) {
      return picked(root);
    }
    if (values.length > 0 && values.every(({ at }) => at.node === node))
      return path.length > 0 && picked(root) === 'stored' ? 'stored' : 'all';
    const [call] = this.flow.targets(root);
    return picked(call?.kind === 'result' ? inputOf(call) : undefined);
  }

  ofElements(container: Ref | undefined): Share {
    const shares = (container ? this.flow.origins(container) : []).map(({ value }) => {
      if (this.pending.has(value)) return 'some';
      this.pending.add(value);
      const share = this.ofContainer(value);
      this.pending.delete(value);
      return share;
    });
    if (shares.length > 0 && shares.every((share) => share === 'stored')) return 'stored';
    return shares.length === 0 || shares.includes('some') ? 'some' : 'all';
  }

  private ofContainer(container: Value): Share {
    if (this.isCollection(container)) return 'stored';
    const { node, frame } = container.at;
    const filling = this.ofFilling(container);
    if (filling) return filling;
    if (ts.isArrayLiteralExpression(node)) {
      const spreads = node.elements
        .filter(ts.isSpreadElement)
        .map(({ expression }) => this.ofElements(frame.ref(expression)));
      return spreads.length === node.elements.length && spreads[0] === 'stored'
        ? 'stored'
        : spreads.includes('some')
          ? 'some'
          : 'all';
    }
    if (container.kind !== 'result') return container.kind === 'array' || container.kind === 'object' ? 'all' : 'some';
    const made = this.object.at;
    if (made.node === node || made.frame.isWithin(node) || typeOf(container) === 'Parsed') return 'all';
    const input = inputOf(container);
    const share = input ? this.ofElements(input) : 'all';
    return share === 'stored' || KEEPS_ALL.test(container.name) ? share : 'some';
  }

  /** A container that is filled or emptied as the program runs may hold only some, unless nothing decides what goes in. */
  private ofFilling(container: Value): Share | undefined {
    const edits = writesTo(this.flow, container).filter(
      ({ call, ref }) => !/#(?:sort|reverse)$/.test(call?.name ?? '') && this.counts(ref),
    );
    if (edits.length === 0) return undefined;
    const shares = edits.map(({ ref, call }): Share => {
      const added = /#(?:push|add|set)$/.test(call?.name ?? '') ? call?.args.at(-1) : undefined;
      const share = added ? this.ofObject(added) : 'some';
      return share === 'stored' || guardsOf({ stack: [ref] }).every(({ asserts }) => asserts) ? share : 'some';
    });
    return shares.every((share) => share === shares[0]) ? shares[0] : 'some';
  }
}

function inputOf({ self, args }: Result): Ref | undefined {
  return self ?? args[0];
}

/** The variable of a `for` loop, which is taken to go through every position. */
function isCounter({ source }: Flow, index: ts.Node): boolean {
  const declaration = ts.isIdentifier(index) ? source.variables.of(index)?.declaration : undefined;
  const loop = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  return (
    loop !== undefined &&
    ts.isForStatement(loop) &&
    /^0$/.test((declaration as ts.VariableDeclaration).initializer?.getText() ?? '') &&
    /^\w+ < [\w.#]+\.length$/.test(loop.condition?.getText() ?? '')
  );
}
