import ts from 'typescript';
import { typeOf } from '../flow/targets.js';
import { constructorOf, isAccess, isFunction, isStatic, parametersOf, type Scope, unwrap } from '../syntax/nodes.js';
import { arrayOf, assign, bind, evaluate, isKey, member, slotOf } from './expressions.js';
import { IN_PLACE, LIST_METHODS } from './lists.js';
import { bindingsIn, type Machine, termOfOrigins } from './machine.js';
import { CURRIED, effectOf, EQUALITIES, STRING_METHODS, UNSTABLE } from './operations.js';
import { chooseAmong, keyOf, methodOf } from './owners.js';
import { resultOf } from './statements.js';
import {
  apply,
  type Bindings,
  type Closure,
  elementOf,
  type Foreign,
  type Part,
  subjectsOf,
  type Term,
  UNDEFINED,
  UNKNOWN,
} from './terms.js';

export function evaluateCall(machine: Machine, node: ts.CallExpression | ts.NewExpression, scope: Bindings): Term {
  const callee = unwrap(node.expression);
  const list = arrayOf(machine, node.arguments ?? [], node, scope);
  if (list.kind === 'unknown') return UNKNOWN;
  const args = list.kind === 'tuple' ? list.items : [elementOf(list, node), UNKNOWN];
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    const base = baseAround(machine, node);
    if (base && scope.self?.kind === 'part') construct(machine, base, args, scope.self);
    return UNDEFINED;
  }
  if (!isAccess(callee) || ts.isNewExpression(node)) {
    const target = evaluate(machine, callee, scope);
    const isProjects = ts.isNewExpression(node) && target.kind !== 'foreign';
    return isProjects ? apply(`new ${callee.getText()}`, args, node) : invoke(machine, target, args, node);
  }

  const name = slotOf(machine, callee, scope);
  if (typeof name !== 'string') return UNKNOWN;
  if (callee.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const base = baseAround(machine, node);
    const code = base && methodOf(machine.flow.source, base, name)?.code;
    return code ? invoke(machine, closureOf(machine, code), args, node, scope.self) : UNKNOWN;
  }
  const receiver = evaluate(machine, callee.expression, scope);
  const result = callMethod(machine, receiver, name, args, callee);
  // A method that is called for its effect, as in `digest.update(x)`, changes its receiver.
  const isForEffect = ts.isExpressionStatement(node.parent) && result.kind === 'apply' && result.op === `.${name}`;
  const holder = unwrap(callee.expression);
  if ((IN_PLACE.has(name) || isForEffect) && (ts.isIdentifier(holder) || isAccess(holder))) {
    assign(machine, holder, result, scope);
  }
  return result;
}

function baseAround({ flow }: Machine, node: ts.Node): Scope | undefined {
  const type = ts.findAncestor(node, ts.isClassLike);
  return type && flow.source.classes.lineageOf(type)[1];
}

export function closureOf({ flow }: Machine, node: Closure['node']): Closure {
  return { kind: 'closure', node, scope: bindingsIn(flow.top) };
}

/** A key in a template is what its own `toString` makes of it. */
export function asText(machine: Machine, term: Term, node: ts.Node): Term {
  const code =
    machine.owner && isKey(term) ? methodOf(machine.flow.source, machine.owner, 'toString')?.code : undefined;
  return code ? invoke(machine, closureOf(machine, code), [], node, term) : term;
}

function callMethod(machine: Machine, receiver: Term, name: string, args: readonly Term[], callee: ts.Node): Term {
  const node = callee.parent;
  if (receiver.kind === 'closure')
    return name === 'call' ? invoke(machine, receiver, args.slice(1), node, args[0]) : UNKNOWN;
  if (receiver.kind === 'foreign' || receiver.kind === 'outside' || (receiver.kind === 'tuple' && receiver.names)) {
    const isTable = receiver.kind === 'outside' && receiver.value && typeOf(receiver.value)?.endsWith('Map');
    if (isTable && (name === 'get' || name === 'has')) return apply('lookup', args, node);
    const made = receiver.kind === 'outside' ? receiver.value : undefined;
    if (made?.kind === 'result' && made.name === 'Intl.Collator' && name === 'compare') {
      const settings = made.args.map((setting) => evaluate(machine, setting.node, bindingsIn(setting.frame)));
      return apply('.localeCompare', [...args, ...settings], node);
    }
    return invoke(machine, member(machine, receiver, name, callee), args, node, receiver);
  }
  const code = receiver.kind === 'part' ? projectMethod(machine, receiver, name, callee) : undefined;
  if (code === 'unsure') return apply(`?${name}`, [receiver, ...args], node);
  if (code) return invoke(machine, closureOf(machine, code), args, node, receiver);
  const known = isKey(receiver) && machine.owner ? undefined : LIST_METHODS.get(name);
  return known?.({ machine, list: receiver, args, node }) ?? apply(`.${name}`, [receiver, ...args], node);
}

function projectMethod(
  { flow: { source }, owner }: Machine,
  receiver: Part,
  name: string,
  callee: ts.Node,
): Closure['node'] | 'unsure' | undefined {
  if (owner && isKey(receiver)) return methodOf(source, owner, name)?.code ?? 'unsure';
  // A field's own equality and hash are a contract of their own, which is checked where its class is declared.
  const isProtocol = EQUALITIES.has(`.${name}`) || effectOf(`.${name}`) === 'protocol';
  if (isProtocol && !isKey(receiver)) return undefined;
  return chooseAmong(source, source.modules.clusterOf(callee).methodsNamed(name), callee);
}

export function invoke(machine: Machine, callee: Term, args: readonly Term[], node: ts.Node, self?: Term): Term {
  if (callee.kind === 'foreign') return callForeign(machine, callee, args, node);
  if (callee.kind === 'outside') {
    const { value } = callee;
    if (value?.kind !== 'result' || !value.library?.pipe || !/(?:^|\.)flow$/.test(value.name))
      return apply('call', [callee, ...args], node);
    if (--machine.fuel < 0 || machine.running.has(value.at.node)) return UNKNOWN;
    machine.running.add(value.at.node);
    const result = compose(
      machine,
      value.args.map((stage) => termOfOrigins(machine.flow.origins(stage), node)),
      args,
      node,
    );
    machine.running.delete(value.at.node);
    return result;
  }
  if (callee.kind !== 'closure') return UNKNOWN;
  const { node: code, scope: outer } = callee;
  if (!code.body || code.asteriskToken || machine.running.has(code)) return UNKNOWN;
  const scope: Bindings = {
    cells: new Map(),
    outer,
    frame: outer.frame,
    self: ts.isArrowFunction(code) ? (outer.self ?? (ts.isPropertyDeclaration(code.parent) ? self : undefined)) : self,
  };
  machine.running.add(code);
  pass(machine, code, args, scope);
  const result = resultOf(machine, code.body, scope);
  machine.running.delete(code);
  return result;
}

function pass(machine: Machine, code: Scope, args: readonly Term[], scope: Bindings): void {
  parametersOf(code).forEach((parameter, index) => {
    const { name, initializer, dotDotDotToken } = parameter;
    const rest: Term = { kind: 'tuple', items: args.slice(index), node: parameter };
    const given = dotDotDotToken ? rest : args[index];
    bind(machine, name, given ?? (initializer ? evaluate(machine, initializer, scope) : UNDEFINED), scope);
  });
}

/** Runs a class's constructor and field initialisers, which write into `self`. */
export function construct(machine: Machine, type: Scope, args: readonly Term[], self: Part): void {
  if (isFunction(type)) {
    invoke(machine, closureOf(machine, type), args, type, self);
    return;
  }
  if (machine.running.has(type)) return;
  machine.running.add(type);
  const { source, top } = machine.flow;
  const scope = bindingsIn(top, self);
  const body = constructorOf(type)?.body;
  const base = source.classes.lineageOf(type)[1];
  if (base && !body) construct(machine, base, args, self);
  pass(machine, type, args, scope);
  const properties = parametersOf(type).filter((each) => ts.isParameterPropertyDeclaration(each, each.parent));
  for (const field of [...properties, ...type.members.filter(ts.isPropertyDeclaration)]) {
    const name = keyOf(source, field.name);
    const value = ts.isParameter(field) ? field.name : field.initializer;
    if (name === undefined || !value || isStatic(field)) continue;
    machine.write({ ...self, path: [name], node: field }, evaluate(machine, value, scope));
  }
  if (body) resultOf(machine, body, scope);
  machine.running.delete(type);
}

function compose(machine: Machine, stages: readonly Term[], args: readonly Term[], node: ts.Node): Term {
  return stages.reduce<readonly Term[]>((inputs, stage) => [invoke(machine, stage, inputs, node)], args)[0] ?? UNKNOWN;
}

function callForeign(machine: Machine, callee: Foreign, given: readonly Term[], node: ts.Node): Term {
  const { name } = callee;
  const args = [...callee.args, ...given];
  const [first = UNDEFINED, second] = args;
  const cause = UNSTABLE.get(name);
  if (cause && (name !== 'Date' || args.length === 0)) return { kind: 'unstable', cause, node };
  if (CURRIED.has(name) && !second) return { ...callee, args };
  if (/^(?:effect|fp-ts):(?:[fF]unction\.)?pipe$/.test(name)) {
    return compose(machine, args.slice(1), [first], node);
  }
  if (/^(?:effect|fp-ts):(?:[fF]unction\.)?flow$/.test(name)) {
    return callee.args.length === 0 ? { ...callee, args } : compose(machine, callee.args, given, node);
  }
  if (/^(?:Object\.freeze|(?:effect|fp-ts|lodash):(?:[fF]unction\.)?identity)$/.test(name)) return first;
  const method = second ? undefined : STRING_METHODS.get(name);
  if (method !== undefined) return apply(method, [first], node);
  if (name === 'String') return apply(name, [asText(machine, first, node)], node);
  if (name === 'Boolean') return apply('!', [apply('!', [first], node)], node);
  if (name === 'effect:Hash.cached' && second) return apply(name, [second], node);
  if (name === 'effect:Hash.structureKeys' && second?.kind === 'tuple') {
    const items = second.items.map((key) =>
      key.kind === 'constant' ? member(machine, first, String(key.value), node) : UNKNOWN,
    );
    return apply('effect:Hash.array', [{ kind: 'tuple', items, node }], node);
  }
  if (name === 'Array.from' && subjectsOf(first) !== 0) {
    return (
      LIST_METHODS.get(second ? 'map' : 'values')?.({ machine, list: first, args: args.slice(1), node }) ?? UNKNOWN
    );
  }
  if (name === 'Set' && subjectsOf(first) !== 0)
    return { kind: 'list', element: apply('distinct', [elementOf(first, node)], node), node };
  if (name === 'Object.assign' && first.kind === 'part') {
    if (second?.kind !== 'tuple' || args.length > 2) machine.fuel = 0;
    else
      second.names?.forEach((field, index) => {
        machine.write({ ...first, path: [...first.path, field] }, second.items[index] ?? UNKNOWN);
      });
  }
  const isNew = first.kind === 'tuple' || first.kind === 'list';
  if (isNew && /^(?:protocol|reference)$/.test(effectOf(name))) return { kind: 'unstable', cause: 'allocation', node };
  return apply(name, args, node);
}
