import ts from 'typescript';
import {
  constructorOf,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  isThis,
  outermost,
  type Scope,
  unwrap,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { HELD, Trail } from '../syntax/retention.js';
import { callAt } from './call.js';
import { type Frame, frameOfThis, type Ref } from './frames.js';
import { type Emit, marking, type Session } from './session.js';
import type { Cell } from './solver.js';
import { enter } from './targets.js';
import { type Instance, instance, plain, type Value } from './values.js';

/** What a function with more callers than this is given is as good as unknown. */
const MOST_CALLERS = 48;

function functionOf({ scope, outer }: Frame): Value | undefined {
  return scope && outer && plain('function', outer.ref(scope));
}

/** A function that the project calls is taken to have no other callers, unless it escapes to unknown code. */
export function fillCallers(session: Session, open: Frame, cell: Cell<Frame | undefined>): void {
  const followed = new Set<Value>();

  function follow(callee: Value | undefined): void {
    if (!callee || followed.has(callee)) return;
    followed.add(callee);
    session.reach(callee).each((touch) => {
      if (touch.kind === 'called')
        cell.add(cell.items.size < MOST_CALLERS ? enter(open, touch.call, touch.relay) : undefined);
      else if (touch.kind === 'escaped') cell.add(undefined);
      else if (touch.kind === 'extended' && ts.isClassLike(touch.ref.node)) {
        const subclass = touch.ref.frame.inner(touch.ref.node);
        if (!constructorOf(touch.ref.node)) follow(functionOf(subclass));
        for (const call of bodyOf(touch.ref.node).superCalls) cell.add(enter(open, callAt(subclass.find(call))));
      }
    });
  }

  session.solver.finally(() => {
    if (cell.items.size === 0) cell.add(undefined);
  });
  follow(functionOf(open));
}

/** Any instance of a class or of its subclasses. */
export function anyInstance({ source }: Session, type: Scope, near: Frame): Instance {
  const at = near.find(type);
  return instance(at, source.classes.lineageOf(type), at.frame);
}

/**
 * The objects whose property an expression reads. Where the callers are open and an annotation names a project class,
 * that says enough, and spares a search through all the callers.
 */
export function containers(session: Session, ref: Ref, emit: Emit): void {
  const { variables, classes } = session.source;
  const node = unwrap(ref.node);
  const declaration = ts.isIdentifier(node) ? variables.of(node)?.declaration : undefined;
  const isOpenParameter = declaration && ts.isParameter(declaration) && !ref.frame.find(declaration).frame.call;
  const { scope, call } = frameOfThis(ref.frame);
  const isOpenField = !call && ts.isPropertyAccessExpression(node) && isThis(node.expression);
  const owner = isOpenField && scope ? classes.ownerOf(scope) : undefined;
  const field = isOpenField && owner ? classes.membersOf(owner).get(node.name.text)?.[0] : undefined;
  const type = classes.annotatedOn(isOpenParameter ? declaration : field);
  if (type) emit(anyInstance(session, type, ref.frame.top), HELD);
  else session.origins(ref).each(emit);
}

/** The runs of the constructors that built an instance, its own class's first. */
export function constructionOf({ at, type, lineage, outer }: Instance): Frame[] {
  let call = at.node === type ? undefined : callAt(at);
  return lineage.map((each) => {
    const run = call ? enter(outer.frameOf(each), call) : outer.frameOf(each);
    const [superCall] = bodyOf(each).superCalls;
    if (superCall) call = callAt(run.find(superCall));
    return run;
  });
}

/** The class that `super` means, if it is in the project. */
export function baseOf({ source: { classes } }: Session, { frame }: Ref): Scope | undefined {
  const { scope } = frameOfThis(frame);
  const type = scope && (ts.isClassLike(scope) ? scope : classes.ownerOf(scope));
  return type && classes.lineageOf(type)[1];
}

/** A chained method hands its receiver on as fresh as it came. */
function onlyReturnsSelf({ source }: Session, at: Ref, frame: Frame): boolean {
  const isReturned = ({ parent }: ts.Node): boolean => ts.isReturnStatement(parent);
  if (at.frame !== frame || !frame.scope || !isReturned(at.node)) return false;
  return bodyOf(frame.scope).selves.every((self) => isReturned(self) || !(source.retention.of(self) & Trail.held));
}

/** The values of `this`. */
export function selves(session: Session, at: Ref, listener: Emit): void {
  const emit = marking(listener, HELD);
  const { classes } = session.source;
  const frame = frameOfThis(at.frame);
  const { scope, outer, call } = frame;
  const member = ts.findAncestor(at.node, (node) => ts.isClassElement(node) || node === scope);
  if (member && ts.isClassLike(member.parent) && (isStatic(member) || ts.isClassStaticBlockDeclaration(member))) {
    emit(plain('function', frame.find(member.parent)), 0);
    return;
  }
  if (!scope || !outer) {
    emit(plain('unknown', at), 0);
    return;
  }
  if (call?.isNew) {
    session.targets(call).each((target) => {
      if (target.kind !== 'project') return;
      const { node, frame: made } = target.made.at;
      if (isFunction(node) || ts.isClassLike(node)) emit(instance(call.site, classes.lineageOf(node), made), 0);
    });
    return;
  }
  if (call?.receiver && !frame.relay) {
    if (onlyReturnsSelf(session, at, frame)) session.origins(call.receiver).each(listener);
    else containers(session, call.receiver, emit);
    return;
  }

  const isConstructor = ts.isClassLike(scope) || (ts.isFunctionDeclaration(scope) && classes.membersOf(scope).size > 0);
  const owner = isConstructor ? scope : classes.ownerOf(scope);
  const { parent } = outermost(scope);
  const literal = ts.isPropertyAssignment(parent) ? parent.parent : parent;
  if (owner) emit(anyInstance(session, owner, frame), 0);
  else if (ts.isObjectLiteralExpression(literal)) emit(plain('object', outer.ref(literal)), 0);
  else if (isAssignment(parent) && isAccess(parent.left)) session.origins(outer.ref(parent.left.expression)).each(emit);
  else if (call) emit(plain('unknown', at), 0);
  else {
    session.callers(frame).each((run) => {
      if (run?.call) selves(session, run.find(at.node), emit);
      else emit(plain('unknown', at), 0);
    });
  }
}
