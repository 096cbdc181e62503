import ts from 'typescript';
import { ANY_PROPERTY, type FieldName, isElement } from '../models/ports.js';
import { isPrototype } from '../syntax/classes.js';
import { isAccess, isFunction, isStatic, isThis, nameOf, type Scope, scopeOf } from '../syntax/nodes.js';
import { bound } from './bindings.js';
import { declaredClassesOf } from './by-type.js';
import { anyInstance, constructionOf, containers } from './callers.js';
import type { Context, Expr } from './contexts.js';
import { CAPTURED, Escape } from './escape-state.js';
import { loadAll, propertyValue } from './loads.js';
import { outcome } from './points-to.js';
import { type Emit, marking, type Session } from './session.js';
import { scopeOfValue } from './targets.js';
import { type AbstractValue, type Instance, isAnyInstance, mayBeSame, plain } from './values.js';

/** The accesses of a class's property, in open contexts. */
export function accessesOf(
  session: Session,
  type: Scope,
  name: string,
  access: 'read' | 'write',
  top: Context,
): { exprs: Expr[]; isComplete: boolean } {
  const found = session.program.fieldAccesses.of(type, name, access);
  if (!found.isComplete) session.solver.cut('field-accesses');
  return { exprs: found.nodes.map((node) => top.find(node)), isComplete: found.isComplete };
}

/** Runs an action once if an access of a property may concern the object. */
export function whenMemberOf(
  session: Session,
  { node, context }: Expr,
  object: AbstractValue,
  action: () => void,
): void {
  const owner = context.expr(isAccess(node) ? node.expression : node.parent.parent);
  const declared = object.kind === 'instance' ? declaredClassesOf(session.program, owner.node) : undefined;
  const isRelated = declared?.some((type) => mayBeSame(anyInstance(session, type, context.top), object));
  if (isRelated === false) return;
  if (isRelated && isAnyInstance(object)) {
    action();
    return;
  }
  let isDone = false;
  containers(session, owner, (value) => {
    if (isDone || !mayBeSame(value, object)) return;
    isDone = true;
    action();
  });
}

export function instanceMember(session: Session, object: Instance, field: FieldName, emit: Emit): void {
  const { classes } = session.program;
  if (field === ANY_PROPERTY || isElement(field)) {
    const iterator = isElement(field) ? classes.lineageOf(object.type).flatMap(iteratorOf)[0] : undefined;
    if (!iterator) emit(plain('unknown', object.at), 0);
    else {
      outcome(session, object.outer.contextOf(iterator), object.at, (source) => {
        if (source.kind === 'unknown') emit(source, 0);
        else session.parts(source, field).each(marking(emit, CAPTURED));
      });
    }
    return;
  }

  const heirs = isAnyInstance(object) ? classes.subclassesOf(object.type) : [];
  const overriders = heirs.filter((heir) => classes.membersOf(heir).has(field));
  for (const heir of overriders) session.parts(anyInstance(session, heir, object.outer), field).each(emit);

  let isFound = overriders.length > 0;
  for (const run of constructionOf(object)) {
    const members = (run.scope && classes.membersOf(run.scope).get(field)) ?? [];
    for (const member of members) {
      if (isAccess(member)) bound(session, member, run.find(member).context, emit);
      else if (ts.isParameter(member)) session.pointsTo(run.expr(member)).each(emit);
      else propertyValue(session, ts.isPropertyDeclaration(member) ? run.expr(member) : run.find(member), field, emit);
    }
    for (const source of run.scope ? classes.assignedTo(run.scope) : [])
      loadAll(session, run.find(source), [field], object.at, emit);
    isFound ||= members.length > 0;
    if (members.some((member) => isFunction(member) || (isAccess(member) && isPrototype(member.expression)))) return;
  }
  if (!isFound) emit(plain('unknown', object.at), 0);
  const { lineage } = object;
  const isLater = ({ node }: Expr): boolean =>
    !isAccess(node) || !isThis(node.expression) || !lineage.some((each) => each === scopeOf(node));
  assigned(session, object, object.type, field, isLater, emit);
}

function iteratorOf(type: Scope): ts.MethodDeclaration[] {
  const methods = ts.isClassLike(type) ? type.members.filter(ts.isMethodDeclaration) : [];
  return methods.filter(({ name }) => /^\[Symbol\.(?:asyncI|i)terator\]$/.test(name.getText()));
}

export function staticMember(session: Session, object: AbstractValue, field: FieldName, emit: Emit): void {
  const type = scopeOfValue(object);
  if (!type) return;
  const members = session.program.classes
    .lineageOf(type)
    .flatMap((each) => (ts.isClassLike(each) ? each.members : []))
    .filter((member) => isStatic(member) && member.name && nameOf(member.name) === field);
  const member = members.find((each) => !isFunction(each) || each.body);
  if (member)
    propertyValue(
      session,
      object.at.context.find(member),
      field,
      marking(emit, ts.isGetAccessor(member) ? 0 : CAPTURED),
    );
  if (member && isFunction(member)) return;
  if (!member) emit(plain('unknown', object.at), 0);
  assigned(session, object, type, field, () => true, emit);
}

function assigned(
  session: Session,
  object: AbstractValue,
  type: Scope,
  name: FieldName,
  keep: (write: Expr) => boolean,
  emit: Emit,
): void {
  const { exprs, isComplete } = accessesOf(session, type, name, 'write', object.at.context.top);
  if (!isComplete) emit(plain('unknown', object.at), 0);
  for (const write of exprs.filter(keep)) {
    const there = session.across(type, write.node);
    if (!there) continue;
    whenMemberOf(there, write, object, () => {
      bound(there, write.node, write.context, marking(emit, CAPTURED | Escape.replaced));
    });
  }
}
