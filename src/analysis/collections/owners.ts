import ts from 'typescript';
import { qualifiedName } from '../models/names.js';
import { leavesFieldsAlone, returnsObservedState } from '../models/observers.js';
import { operationNamed } from '../models/operations.js';
import { transfersOf } from '../models/ports.js';
import type { Expr } from '../pointsto/contexts.js';
import type { Flow } from '../pointsto/flow.js';
import { exprsAt } from '../pointsto/library-calls.js';
import type { UseEvent } from '../pointsto/session.js';
import { type AbstractValue, instance, plain, type Result } from '../pointsto/values.js';
import { holderName, holderOf, isHolder } from '../syntax/holders.js';
import { isForeign } from '../syntax/modules.js';
import {
  accessedName,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  nameOf,
  outermost,
  type Scope,
} from '../syntax/nodes.js';
import { methodCall } from '../syntax/patterns.js';
import type { Collection } from './collection.js';

/** Code outside the project that gets a collection, or an object that owns it. */
export type Hold = { readonly node: ts.Node } & (
  | { readonly kind: 'wrapped'; readonly library: string; readonly advice: string }
  | { readonly kind: 'cloned' | 'compared' | 'decorated' | 'unseen' }
);

export interface Holds {
  readonly holds: readonly Hold[];
  /** The names and the accesses that stand for a collection or an owner. */
  readonly mentions: readonly ts.Node[];
}

/** With more owners than this, the collection is as good as in unseen hands. */
const MOST_OWNERS = 200;

/**
 * Who else has some collections. The flow analysis finds a class's fields by name, and so never learns where the instance
 * goes. This follows each owner too, and its owners in turn.
 *
 *     class Board { marked = new Set(); }
 *     reactive(new Board());   // wrapped, though no expression here holds the set
 */
export function holdsOn(flow: Flow, collections: readonly Collection[]): Holds {
  const search = new OwnerSearch(flow);
  for (const { allocation } of collections) search.values.add(allocation);
  for (const value of search.values) {
    if (search.values.size > MOST_OWNERS) {
      search.holds.push({ kind: 'unseen', node: value.at.node });
      break;
    }
    for (const event of flow.flowsTo(value)) search.follow(event, value);
  }
  const mentions = [...search.values].slice(0, MOST_OWNERS).flatMap((value) => mentionsOfValue(flow, value));
  return { holds: search.holds, mentions };
}

/** The names and the accesses that hold a value, and the names that it is declared under. */
export function mentionsOfValue(flow: Flow, value: AbstractValue): ts.Node[] {
  return flow.flowsTo(value).flatMap((event) => {
    if (event.kind !== 'seen') return [];
    const { node } = event.expr;
    const holder = holderOf(node);
    const names = [node, holder && isHolder(holder) ? holder.name : holder];
    return names.filter((name) => name !== undefined).filter((name) => ts.isIdentifier(name) || isAccess(name));
  });
}

class OwnerSearch {
  readonly values = new Set<AbstractValue>();
  readonly holds: Hold[] = [];
  private readonly classes = new Set<Scope>();

  constructor(private readonly flow: Flow) {}

  follow(event: UseEvent, value: AbstractValue): void {
    if (event.kind === 'seen') this.findOwners(event.expr);
    else if (event.kind === 'escaped') this.escape(event.expr);
    else if (event.kind === 'passed') this.pass(event.expr, event.to);
    else if (event.kind === 'called' && event.call.isNew && value.kind === 'function') {
      for (const made of this.flow.pointsTo(event.call.site))
        if (made.value.kind === 'instance') this.values.add(made.value);
    }
  }

  private findOwners({ node, context, isStage }: Expr): void {
    const { parent } = node;
    if (isStage) return;
    if (isAssignment(parent) && parent.right === node) this.assign(context.expr(parent.left));
    else if (
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent) ||
      ts.isSpreadAssignment(parent)
    ) {
      this.values.add(plain('object', context.expr(parent.parent)));
    } else if (ts.isArrayLiteralExpression(parent)) this.values.add(plain('array', context.expr(parent)));
    else if (ts.isPropertyDeclaration(parent)) {
      if (isStatic(parent)) this.findDecorators(parent);
      else this.addField(parent.parent, nameOf(parent.name));
    } else if (ts.isNewExpression(parent)) {
      const type = this.flow.program.classes.named(parent.expression);
      // A parameter property stores with no assignment in sight.
      const members = type ? this.membersOf(type) : [];
      const position = parent.arguments?.findIndex((argument) => argument === node);
      for (const member of members.filter(ts.isParameter))
        if (type && member.parent.parameters.indexOf(member) === position) this.addField(type, nameOf(member.name));
    }
  }

  private assign({ node, context }: Expr): void {
    if (!isAccess(node)) return;
    for (const { value } of this.flow.pointsTo(context.expr(node.expression))) {
      if (value.kind === 'instance') this.addField(value.type, accessedName(node));
      else if (value.kind === 'object' || value.kind === 'array' || value.kind === 'result') this.values.add(value);
    }
  }

  private membersOf(type: Scope, name?: string): ts.Node[] {
    const { classes } = this.flow.program;
    return classes.lineageOf(type).flatMap((each) => {
      const members = classes.membersOf(each);
      return name === undefined ? [...members.values()].flat() : (members.get(name) ?? []);
    });
  }

  /** Every instance of the class and of its subclasses is an owner, unless nothing outside can read the field. */
  private addField(type: Scope, name: string | undefined): void {
    const { program, top } = this.flow;
    for (const member of this.membersOf(type, name ?? '')) if (!ts.isParameter(member)) this.findDecorators(member);
    if (name?.startsWith('#')) return;
    for (const owner of [type, ...program.classes.subclassesOf(type)]) {
      if (this.classes.has(owner)) continue;
      this.classes.add(owner);
      const lineage = program.classes.lineageOf(owner);
      const at = top.find(owner);
      this.values.add(instance(at, lineage, at.context)).add(plain('function', at));
      for (const each of lineage) this.findDecorators(each);
      const base = program.classes.foreignBaseOf(owner);
      if (base && !this.isHarmless(base)) this.holds.push({ kind: 'unseen', node: base });
    }
  }

  private findDecorators(node: ts.Node): void {
    for (const decorator of (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined) ?? []) {
      const { expression } = decorator;
      const callee = ts.isCallExpression(expression) ? expression.expression : expression;
      if (!this.isHarmless(callee)) this.holds.push({ kind: 'decorated', node: callee });
    }
  }

  private isHarmless(name: ts.Node): boolean {
    const resolved = this.flow.program.modules.resolve(name);
    return isForeign(resolved) && leavesFieldsAlone(qualifiedName(resolved));
  }

  private pass(expr: Expr, call: Result): void {
    const { summary = {}, at, library } = call;
    if (summary.advice !== undefined)
      this.holds.push({ kind: 'wrapped', node: at.node, library: library?.name ?? '', advice: summary.advice });
    else if (summary.clones !== undefined) this.holds.push({ kind: 'cloned', node: at.node });
    else if (operationNamed(call.operation).equality === 'deep') this.holds.push({ kind: 'compared', node: at.node });

    // `boards.push(board)` makes the array an owner.
    for (const { from, to } of transfersOf(summary)) {
      const isStored = to.path.length > from.path.length || (to.root === 'argument' && to.path.length === 0);
      if (!isStored || !exprsAt(call, from).includes(expr)) continue;
      if (to.root === 'ret') this.values.add(call);
      for (const container of to.root === 'returned' ? [] : exprsAt(call, to)) {
        for (const { value } of this.flow.pointsTo(container)) if (value.kind !== 'primitive') this.values.add(value);
      }
    }
  }

  private escape(expr: Expr): void {
    const { node } = expr;
    const wrapper = this.flow.targets(expr).find((target) => target.kind === 'result' && target.summary?.advice);
    if (wrapper?.kind === 'result') this.pass(expr, wrapper);
    else if (isReturn(expr) ? this.returnsToFramework(node) : !isBoundReceiver(node))
      this.holds.push({ kind: 'unseen', node });
  }

  /** What a function returns to callers outside the project is theirs to use, unless it was handed to them to call. */
  private returnsToFramework(node: ts.Node): boolean {
    if (ts.isClassLike(node.parent)) return false;
    const name = ts.isMethodDeclaration(node) ? nameOf(node.name) : holderName(node);
    const isPassed = (event: UseEvent): boolean => event.kind === 'escaped' && !isReturn(event.expr);
    return returnsObservedState(name) || this.flow.flowsTo(plain('function', this.flow.expr(node))).some(isPassed);
  }
}

/** A value that is returned to unknown callers escapes at its function, in that function's own context. */
function isReturn({ node, context }: Expr): boolean {
  return isFunction(node) && context.scope === node;
}

/** `this` in `this.onClick.bind(this)`. */
function isBoundReceiver(node: ts.Node): boolean {
  const argument = outermost(node);
  const call = methodCall(argument.parent);
  return call?.method === 'bind' && call.args[0] === argument;
}
