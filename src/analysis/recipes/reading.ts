import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Value } from '../flow/values.js';
import { parametersOf, type Scope } from '../syntax/nodes.js';
import { closureOf, construct, invoke } from './calls.js';
import { bindingsIn, Machine, termOfValue } from './machine.js';
import { methodOf, type Owner } from './owners.js';
import { type Part, Subject, type Term, UNKNOWN } from './terms.js';

/** What a function makes of its keys. */
export interface Reading {
  readonly result: Term;
  /** The parts of the first key that it assigns, as a hash does to its cache. */
  readonly written: readonly Part[];
}

function keyAt(subject: number, node: ts.Node): Part {
  return { kind: 'part', subject, path: [], node };
}

function finish(machine: Machine, result: Term): Reading {
  return { result: machine.fuel > 0 ? result : UNKNOWN, written: machine.written() };
}

/** Reads `f(key)`, or with two keys `f(a, b)`. */
export function readFunction(flow: Flow, value: Value, keys: 1 | 2): Reading {
  const { node } = value.at;
  const machine = new Machine(flow);
  const args = [keyAt(Subject.first, node), keyAt(Subject.second, node)].slice(0, keys);
  return finish(machine, invoke(machine, termOfValue(value, node), args, node));
}

/** Reads `key.name()`, or with two keys `a.name(b)`. */
export function readMethod(flow: Flow, owner: Owner, name: string, keys: 1 | 2): Reading {
  const machine = new Machine(flow, owner);
  const code = methodOf(flow.source, owner, name)?.code;
  if (!code || ts.isGetAccessor(code)) return finish(machine, UNKNOWN);
  const self = keyAt(Subject.first, code);
  const isBoundToSelf = ts.isArrowFunction(code) && !ts.isObjectLiteralExpression(owner);
  const closure = { ...closureOf(machine, code), scope: bindingsIn(flow.top, isBoundToSelf ? self : undefined) };
  return finish(machine, invoke(machine, closure, keys === 2 ? [keyAt(Subject.second, code)] : [], code, self));
}

/** What a class's constructor puts in each field, in terms of its arguments by position. None if it cannot be read. */
export function readConstructor(flow: Flow, type: Scope): ReadonlyMap<string, Term> | undefined {
  const machine = new Machine(flow, type);
  const parameters =
    flow.source.classes
      .lineageOf(type)
      .map(parametersOf)
      .find(({ length }) => length > 0) ?? [];
  const args = parameters.map((node, index): Part => ({ ...keyAt(Subject.argument, node), path: [String(index)] }));
  construct(machine, type, args, keyAt(Subject.first, type));
  if (machine.fuel <= 0) return undefined;
  return new Map(machine.written().map((part) => [part.path.join('.'), machine.read(part)]));
}
