import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { qualifiedName } from '../../models/operations.js';
import {
  defaultsToDeepEquality,
  INSTANCE_FACTORY,
  INSTANCE_MEMBERS,
  isEqualityMember,
  isHashMember,
  MAY_DECLARE_MEMBER,
  type Protocol,
  PROTOCOLS,
} from '../../models/protocols.js';
import type { Flow } from '../../pointsto/flow.js';
import { type AbstractValue, plain } from '../../pointsto/values.js';
import { keyOf, type Method, methodOf, type Owner } from '../../symbolic/owners.js';
import { readFunction, readMethod, type SymbolicSummary } from '../../symbolic/summary.js';
import { apply, Subject } from '../../symbolic/terms.js';
import { isPrototype } from '../../syntax/classes.js';
import { isForeign } from '../../syntax/modules.js';
import { type FunctionNode, isAccess, isFunction, parametersOf, unwrap } from '../../syntax/nodes.js';
import { nodesIn, syntaxIndexOf } from '../../syntax/syntax-index.js';
import { mayGiveNumber } from '../../collections/hashes/hash-codes.js';
import { readInheritedHash, recordBaseOf } from './records.js';

/** One of the two functions of a contract. */
export interface Side {
  readonly reading: SymbolicSummary;
  readonly code: FunctionNode | undefined;
  /** Where the contract names it. None if it is inherited, or left to a default. */
  readonly name: ts.Node | undefined;
}

/** An equality and a hash that are used together, so that equal keys must hash alike. */
export interface Contract {
  /** The class, the object literal or the call that puts them together. */
  readonly node: ts.Node;
  /** None for a library's structural default. */
  readonly equality: Side | undefined;
  readonly hash: Side;
  /** Set when the functions are methods of the keys themselves. */
  readonly methods?: { readonly owner: Owner; readonly protocol: Protocol };
}

/** The classes, constructor functions and object literals of a file that might have an equality or a hash. */
export function ownersIn(flow: Flow, file: ts.SourceFile): Owner[] {
  if (!MAY_DECLARE_MEMBER.test(file.text)) return [];
  const hasPrototypes = syntaxIndexOf(file).members.has('prototype');
  const classes = ['ClassDeclaration', 'ClassExpression', 'FunctionDeclaration', 'FunctionExpression'] as const;
  return nodesIn(file, 'ObjectLiteralExpression', ...classes).filter((node) => {
    if (ts.isObjectLiteralExpression(node)) {
      const isPrototypeLiteral = ts.isBinaryExpression(node.parent) && isPrototype(node.parent.left);
      const names = node.properties.map(({ name }) => name && keyOf(flow.program, name));
      return !isPrototypeLiteral && names.some((name) => isEqualityMember(name) || isHashMember(name));
    }
    const isConstructor = hasPrototypes && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node));
    return ts.isClassLike(node) || (isConstructor && flow.program.classes.membersOf(node).size > 0);
  });
}

/** The objects that a class or a literal gives its methods to. */
export function keysMadeBy(flow: Flow, owner: Owner): AbstractValue[] {
  if (ts.isObjectLiteralExpression(owner))
    return owner.properties.some(ts.isSpreadAssignment) ? [] : [plain('object', flow.expr(owner))];
  const made = flow.callers(flow.top.contextOf(owner)).flatMap((run) => (run?.call?.isNew ? run.call.site : []));
  return made.flatMap((site) => flow.pointsTo(site).map(({ value }) => value));
}

export function contractsIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Contract[] {
  const owners = analysis.fact(ownersIn, file);
  const calls = file.text.includes(INSTANCE_FACTORY.word) ? syntaxIndexOf(file).calls : [];
  return [
    ...owners.flatMap((owner) => PROTOCOLS.flatMap((protocol) => contractOfKeys(flow, owner, protocol) ?? [])),
    ...owners.flatMap((owner) => contractOfInstance(flow, owner) ?? []),
    ...calls.flatMap((call) => contractOfEqualer(flow, call) ?? []),
  ];
}

export function contractOfKeys(flow: Flow, owner: Owner, protocol: Protocol): Contract | undefined {
  const [hash, equals] = [protocol.hash, protocol.equals].map((name) => methodOf(flow.program, owner, name));
  if (!equals?.code || arityOf(equals.code) !== 1 || (hash && (!hash.code || arityOf(hash.code) !== 0)))
    return undefined;
  if (protocol.mayBeDigest && hash?.code && !mayGiveNumber(flow.program, hash.code)) return undefined;
  const side = (method: Method, name: string, keys: 1 | 2): Side => ({
    reading: readMethod(flow, owner, name, keys),
    code: method.code,
    name: method.owner === owner ? method.name : undefined,
  });
  const base = hash ? undefined : recordBaseOf(flow, owner);
  const inherited = base?.method === protocol.hash ? readInheritedHash(flow, base) : undefined;
  const hashing = hash
    ? side(hash, protocol.hash, 1)
    : inherited && { reading: inherited, code: undefined, name: undefined };
  if (!hashing) return undefined;
  if (protocol.mayBeDigest && !givesNumber(hashing)) return undefined;
  return { node: owner, equality: side(equals, protocol.equals, 2), hash: hashing, methods: { owner, protocol } };
}

function arityOf(code: FunctionNode): number {
  return parametersOf(code).length;
}

function givesNumber({ code, reading: { result } }: Side): boolean {
  if (code?.type) return code.type.kind === ts.SyntaxKind.NumberKeyword;
  return result.kind === 'apply' && /^(?:[+*^|&%]|>>>?)$/.test(result.op);
}

/** `{ equals(a, b), hash(key) }`, as a literal or a class. */
function contractOfInstance(flow: Flow, owner: Owner): Contract | undefined {
  const side = (names: readonly string[], keys: 1 | 2): Side | undefined => {
    for (const name of names) {
      const found = ts.isObjectLiteralExpression(owner)
        ? propertySide(flow, owner, name, keys)
        : memberSide(flow, owner, name, keys);
      if (found) return found;
    }
    return undefined;
  };
  const hash = side(INSTANCE_MEMBERS.hash, 1);
  const equality = hash && side(INSTANCE_MEMBERS.equality, 2);
  if (!hash || (!hash.name && !equality?.name)) return undefined;
  if (!equality) return isOptionOfHashMap(flow, owner) ? { node: owner, equality, hash } : undefined;
  return equality.code && arityOf(equality.code) !== 2 ? undefined : { node: owner, equality, hash };
}

function propertySide(flow: Flow, literal: ts.ObjectLiteralExpression, name: string, keys: 1 | 2): Side | undefined {
  const own = literal.properties.findLast((each) => each.name && keyOf(flow.program, each.name) === name);
  if (!own && !literal.properties.some(ts.isSpreadAssignment)) return undefined;
  const values = flow.parts(plain('object', flow.expr(literal)), [name]).map(({ value }) => value);
  return sideOf(flow, values, keys, own?.name);
}

function memberSide(flow: Flow, type: Owner, name: string, keys: 1 | 2): Side | undefined {
  const method = methodOf(flow.program, type, name);
  if (!method?.code || arityOf(method.code) !== keys) return undefined;
  return sideOf(
    flow,
    [plain('function', flow.expr(method.code))],
    keys,
    method.owner === type ? method.name : undefined,
  );
}

function sideOf(
  flow: Flow,
  [value, ...others]: readonly AbstractValue[],
  keys: 1 | 2,
  name: ts.Node | undefined,
): Side | undefined {
  if (!value || others.length > 0 || (value.kind !== 'function' && value.kind !== 'external')) return undefined;
  const code = value.kind === 'function' && isFunction(value.at.node) ? value.at.node : undefined;
  return { reading: readFunction(flow, value, keys), code, name };
}

function foreignName({ program }: Flow, callee: ts.Node): string {
  const resolved = program.modules.resolve(callee);
  return isForeign(resolved) ? qualifiedName(resolved) : '';
}

function isOptionOfHashMap(flow: Flow, { parent }: Owner): boolean {
  return ts.isCallOrNewExpression(parent) && defaultsToDeepEquality(foreignName(flow, parent.expression));
}

/** `Equaler.create(equals, hash)`, whose hash defaults to that of `Equaler.defaultEqualer`. */
function contractOfEqualer(flow: Flow, call: ts.CallExpression | ts.NewExpression): Contract | undefined {
  const callee = unwrap(call.expression);
  const [equals, hashes] = call.arguments ?? [];
  if (!equals || !isAccess(callee) || foreignName(flow, callee) !== INSTANCE_FACTORY.name) return undefined;
  const side = (argument: ts.Node, keys: 1 | 2): Side | undefined => {
    const values = flow.pointsTo(flow.expr(argument)).map(({ value }) => value);
    return sideOf(flow, values, keys, argument);
  };
  const equality = side(equals, 2);
  const hash = hashes ? side(hashes, 1) : equality?.code && defaultHash(equality.code);
  return equality && hash && { node: call, equality, hash };
}

function defaultHash(equals: FunctionNode): Side {
  const node = parametersOf(equals)[0] ?? equals;
  const key = { kind: 'part', subject: Subject.first, path: [], node } as const;
  const result = apply(INSTANCE_FACTORY.defaultHash, [key], node);
  return { reading: { result, written: [] }, code: undefined, name: undefined };
}
