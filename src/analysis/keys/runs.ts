import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Frame, Ref } from '../flow/frames.js';
import type { Origin, Value } from '../flow/values.js';
import { isElement } from '../libraries/ports.js';
import { collectionType, type Use } from '../lifetime.js';
import {
  accessedName,
  findAll,
  isAccess,
  isFunction,
  nameOf,
  outermost,
  type Scope,
  scopeOf,
} from '../syntax/nodes.js';
import { Trail } from '../syntax/retention.js';
import { loopAround } from '../syntax/variables.js';
import { isParsed } from './parsed.js';

/** Whether a site can make more than one object in the time that the collection made at `since` lives. */
export function isRepeated(value: Value, since: Ref): boolean {
  if (isParsed(value) && value.path.some(isElement)) return true;
  for (let ref: Ref | undefined = value.at; ref; ref = ref.frame.call?.site) {
    const { node, frame }: Ref = ref;
    const isHome = frame.scope === since.frame.scope && node.getSourceFile() === since.node.getSourceFile();
    if (loopAround(node, isHome ? since.node : (frame.scope ?? node.getSourceFile()))) return true;
    if (isHome || !frame.scope) return false;
    if (!frame.call || frame.relay) return true;
  }
  return false;
}

/** The frame that builds the list of which the object is an element, as `rows.map(…)` or a parser does. */
function listFrameOf(value: Value): Frame | undefined {
  const { node, frame } = value.at;
  if (isParsed(value)) return value.path.some(isElement) ? frame : undefined;
  if (ts.isArrayLiteralExpression(outermost(node).parent)) return frame;
  for (let run: Frame | undefined = frame, depth = 0; run && depth < 3; run = run.call?.site.frame, depth++) {
    if (run.relay)
      return /#(?:map|flatMap)$|^Array\.from$/.test(run.relay.result.name) ? run.relay.result.at.frame : undefined;
  }
  return undefined;
}

/**
 * Whether two objects are the same row of a list that is loaded again: the site builds a list of them, and runs for
 * a second time with the same input or to replace the first list.
 */
export function isReloaded(flow: Flow, looked: Origin, stored: Origin): boolean {
  if (looked.value.at.node !== stored.value.at.node) return false;
  const [ours, theirs] = [listFrameOf(looked.value), listFrameOf(stored.value)];
  if (!ours?.scope || !theirs || isCached(looked.value)) return false;
  if (ours === theirs)
    return isParsed(looked.value) && (looked.trail & Trail.replaced) !== 0 && hasSeveralRuns(flow, ours);
  return ((looked.trail | stored.trail) & Trail.replaced) !== 0 || hasSameInput(ours, theirs);
}

function hasSeveralRuns(flow: Flow, frame: Frame): boolean {
  if (frame.call) return hasSeveralRuns(flow, frame.call.site.frame);
  return frame.scope !== undefined && flow.callers(frame).filter(Boolean).length > 1;
}

/**
 * Whether the collection at a use forgets its old keys: it is replaced by one that does not start as a copy, or it is
 * made anew by the same run that makes the key's list.
 */
export function startsAfresh(flow: Flow, { ref }: Use, key: Value): boolean {
  const collections = flow.origins(ref).flatMap(({ value }) => (collectionType(value) ? value : []));
  const sites = new Set(collections.map(({ at }) => at.node));
  const isCopy = (value: Value): boolean => {
    const source = value.kind === 'result' ? (value.self ?? value.args[0]) : value.at;
    const spread = source
      ? findAll(source.node, ts.isSpreadElement).map(({ expression }) => source.frame.find(expression))
      : [];
    const sources = source && source !== value.at ? [source, ...spread] : spread;
    return sources.some((each) => flow.origins(each).some((origin) => sites.has(origin.value.at.node)));
  };
  const firsts = collections.filter((value) => !isCopy(value));
  const makers = new Set<Scope | undefined>();
  for (let frame = listFrameOf(key); frame?.scope; frame = frame.call?.site.frame) makers.add(frame.scope);
  const isRemade = ({ at }: Value): boolean => makers.has(at.frame.scope) && !isInHook(at.node);
  return new Set(firsts.map(({ at }) => at.node)).size > 1 || firsts.some(isRemade);
}

/** Whether some call on the way to the site runs only when a cache is empty. */
function isCached(value: Value): boolean {
  for (let ref: Ref | undefined = value.at; ref; ref = ref.frame.call?.site) {
    if (isHookCallback(ref.frame) || isLazy(ref.node, ref.frame.scope)) return true;
  }
  return false;
}

function isLazy(node: ts.Node, scope: Scope | undefined): boolean {
  for (let child = node; child !== scope && !ts.isSourceFile(child); child = child.parent) {
    const { parent } = child;
    if (
      ts.isBinaryExpression(parent) &&
      parent.right === child &&
      /^(?:\?\?|\|\|)/.test(parent.operatorToken.getText())
    )
      return true;
    const test = ts.isIfStatement(parent)
      ? parent.expression
      : ts.isConditionalExpression(parent)
        ? parent.condition
        : child;
    if (test !== child && /!|\b(?:undefined|null|has|length|size)\b/.test(test.getText())) return true;
    const before = ts.isBlock(parent) ? parent.statements.filter((statement) => statement.end <= child.pos) : [];
    if (before.some((statement) => ts.isIfStatement(statement) && findAll(statement, ts.isReturnStatement).length > 0))
      return true;
  }
  return false;
}

function hasSameInput({ call: a }: Frame, { call: b }: Frame): boolean {
  if (!a || !b || a.args.length !== b.args.length || a.isNew) return false;
  if (a.receiver?.node.getText() !== b.receiver?.node.getText()) return false;
  const isSame = a.args.every(({ node }, index) => node.getText() === b.args[index]?.node.getText());
  const isLiteral = a.args.every(({ node }) => ts.isLiteralExpression(node));
  // Two runs from one call differ further up, where their input comes from.
  return isSame && (a.site.node !== b.site.node || isLiteral || hasSameInput(a.site.frame, b.site.frame));
}

/** Whether every render of a component makes the object anew, while a hook or an outer scope keeps the collection. */
export function isMadeByRender(flow: Flow, value: Value, collection: Value): boolean {
  if (isCached(value)) return false;
  for (let ref: Ref | undefined = value.at; ref; ref = ref.frame.call?.site) {
    const { node, frame }: Ref = ref;
    if (!frame.scope || isInHook(node)) return false;
    if (isComponent(frame.scope) && !frame.call?.isNew) return outlivesRender(flow, collection, frame.scope);
  }
  return false;
}

function outlivesRender({ source }: Flow, { at: { node } }: Value, component: Scope): boolean {
  const scope = scopeOf(node);
  if (scope === component) return isInHook(node);
  const isNested = ts.findAncestor(node, (each) => each === component) !== undefined;
  return !isNested || hooksOf(component).length > 0 || source.classes.ownerOf(component) !== undefined;
}

function isComponent(scope: Scope): boolean {
  const declared = ts.isVariableDeclaration(scope.parent) ? scope.parent.name : scope.name;
  const name = (declared && nameOf(declared)) ?? '';
  if (ts.isClassLike(scope)) return false;
  return name === 'render' || (/^(?:[A-Z]|use[A-Z])/.test(name) && hooksOf(scope).length > 0);
}

function hooksOf(scope: Scope): ts.CallExpression[] {
  return findAll(scope, isHookCall, (node) => !isFunction(node));
}

function isHookCall(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const { expression: callee } = node;
  return /^use[A-Z]/.test((isAccess(callee) ? accessedName(callee) : nameOf(callee)) ?? '');
}

/** The hooks that keep their argument from one render to the next. */
function isInHook(node: ts.Node): boolean {
  const around = ts.findAncestor(node.parent, (each) => isHookCall(each) || isFunction(each));
  return (
    around !== undefined && isHookCall(around) && /use(?:State|Ref|Memo|Reducer)$/.test(around.expression.getText())
  );
}

function isHookCallback({ scope }: Frame): boolean {
  return scope !== undefined && isHookCall(outermost(scope).parent);
}
