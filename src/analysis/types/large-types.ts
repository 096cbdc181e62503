import ts from 'typescript';
import { entry, memoise } from '../../base/memo.js';
import { EQUALITY_METHODS } from '../models/value-types.js';
import { isEqualityMember, isHashMember } from '../models/protocols.js';
import { isPrototype } from '../syntax/classes.js';
import { isAccess, isFunction, nameOf } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { alternativesOf, type DeclaredType, type ObjectType } from './declared-type.js';
import type { Evaluator } from './evaluator.js';
import { basesOf } from './fields.js';

/** Points, ranges, moves and ids have fewer fields than this. Servers, editors and documents have more. */
const FEWEST_FIELDS = 8;
const DEEPEST_BASE = 8;

const known = memoise<ProgramIndex, Map<object, boolean>>(() => new Map());

/** Whether a type has too many fields to be a key by value, and no equality that says otherwise. */
export function isLargeType(types: Evaluator, type: DeclaredType): boolean {
  const find = (): boolean => {
    const members = membersOf(types, type, 0);
    const names = members.map(([name]) => name);
    if (names.some((name) => EQUALITY_METHODS.includes(name) || isEqualityMember(name) || isHashMember(name)))
      return false;
    return new Set(members.flatMap(([name, isField]) => (isField ? name : []))).size >= FEWEST_FIELDS;
  };
  const [declaration] = type.kind === 'object' ? type.declarations : [];
  return (declaration ?? type.kind === 'intersection') ? entry(known(types.program), declaration ?? type, find) : false;
}

type Member = readonly [name: string, isField: boolean];

function membersOf(types: Evaluator, type: DeclaredType, depth: number): Member[] {
  if (depth > DEEPEST_BASE) return [];
  const parts = type.kind === 'intersection' ? type.members : type.kind === 'object' ? basesOf(types, type) : [];
  const inherited = parts.flatMap((part) => alternativesOf(part).slice(0, 1));
  return [
    ...(type.kind === 'object' ? ownMembersOf(types.program, type) : []),
    ...inherited.flatMap((each) => membersOf(types, each, depth + 1)),
  ];
}

function ownMembersOf({ classes }: ProgramIndex, { declarations }: ObjectType): Member[] {
  const isMethod = (node: ts.Node): boolean =>
    isFunction(node) || ts.isMethodSignature(node) || (isAccess(node) && isPrototype(node.expression));
  return declarations.flatMap((declaration): Member[] => {
    if (ts.isClassLike(declaration)) {
      const computed = declaration.members.some(({ name }) => name && ts.isComputedPropertyName(name));
      // `[Equal.symbol](that) { … }` may be an equality.
      const protocol: Member[] = computed ? [['equals', false]] : [];
      const named = [...classes.membersOf(declaration)].map(([name, nodes]): Member => [name, !nodes.some(isMethod)]);
      return [...protocol, ...named];
    }
    const members =
      ts.isInterfaceDeclaration(declaration) || ts.isTypeLiteralNode(declaration) ? declaration.members : [];
    return members.map((member) => [(member.name && nameOf(member.name)) ?? '', !isMethod(member)]);
  });
}
