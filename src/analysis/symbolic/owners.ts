import ts from 'typescript';
import { isPrototype } from '../syntax/classes.js';
import { isForeign } from '../syntax/modules.js';
import {
  type FunctionNode,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  nameOf,
  type Scope,
  unwrap,
} from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { libraryNameOf } from './library-names.js';

/** What gives a key its methods: a class, a constructor function or an object literal. */
export type Owner = Scope | ts.ObjectLiteralExpression;

export interface Method {
  /** The name in its declaration. */
  readonly name: ts.Node;
  /** None if it is declared in a way that cannot be read. */
  readonly code: FunctionNode | undefined;
  readonly owner: Owner;
}

/** A property's name. A library's symbol goes by its qualified name, such as `effect:Hash.symbol`. */
export function keyOf(program: ProgramIndex, name: ts.Node): string | undefined {
  const known = ts.isComputedPropertyName(name.parent) || isComputedAccess(name) ? undefined : nameOf(name);
  if (known !== undefined) return known;
  const resolved = program.modules.resolve(ts.isComputedPropertyName(name) ? name.expression : name);
  const isText = resolved && !isForeign(resolved) && ts.isStringLiteralLike(resolved);
  return libraryNameOf(program, resolved) ?? (isText ? resolved.text : undefined);
}

function isComputedAccess(name: ts.Node): boolean {
  return ts.isElementAccessExpression(name.parent) && name.parent.argumentExpression === name;
}

export function lineageOf({ classes }: ProgramIndex, owner: Owner): readonly Owner[] {
  return ts.isObjectLiteralExpression(owner) ? [owner] : classes.lineageOf(owner);
}

/** The member that an owner's objects have under a name, from the nearest class that declares it. */
export function methodOf(program: ProgramIndex, owner: Owner, name: string): Method | undefined {
  for (const each of lineageOf(program, owner)) {
    const named = declarationsOf(program, each, name).flatMap((member) => {
      const key = isAccess(member) ? nameIn(member) : member.name;
      return key && keyOf(program, key) === name ? { name: key, code: codeOf(program, member), owner: each } : [];
    });
    const method = named.find(({ code }) => code) ?? named[0];
    if (method) return method;
  }
  return undefined;
}

function nameIn(access: ts.PropertyAccessExpression | ts.ElementAccessExpression): ts.Node {
  return ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
}

type Declaration = ts.NamedDeclaration | ts.PropertyAccessExpression | ts.ElementAccessExpression;

function declarationsOf({ classes }: ProgramIndex, owner: Owner, name: string): readonly Declaration[] {
  if (ts.isObjectLiteralExpression(owner)) return owner.properties;
  const declared = ts.isClassLike(owner) ? owner.members.filter((member) => !isStatic(member)) : [];
  return [...declared, ...(classes.membersOf(owner).get(name) ?? [])];
}

function codeOf({ modules }: ProgramIndex, member: Declaration): FunctionNode | undefined {
  if (isFunction(member)) return member.body && !ts.isSetAccessor(member) ? member : undefined;
  let value: ts.Node | undefined;
  if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) value = member.initializer;
  else if (ts.isShorthandPropertyAssignment(member)) value = member.name;
  else if (isAccess(member) && isAssignment(member.parent)) {
    // A field that the constructor fills from a parameter has no one function.
    const isWritten = isPrototype(member.expression) || isFunction(unwrap(member.parent.right));
    value = isWritten ? member.parent.right : undefined;
  }
  const resolved = value && modules.resolve(value);
  return resolved && !isForeign(resolved) && isFunction(resolved) ? resolved : undefined;
}

/**
 * Which of the project's functions of that name a property is, on an object whose class is not known. The checker is
 * asked only when there are some. `unsure` means that it may be one of several.
 */
export function chooseAmong(
  { codebase }: ProgramIndex,
  candidates: readonly FunctionNode[],
  use: ts.Node,
): FunctionNode | 'unsure' | undefined {
  if (candidates.length === 0) return undefined;
  const checker = codebase.getTypeChecker();
  const symbol = ts.isBindingElement(use)
    ? checker.getTypeAtLocation(use.parent).getProperty(nameOf(use.propertyName ?? use.name) ?? '')
    : checker.getSymbolAtLocation(isAccess(use) ? nameIn(use) : use);
  const declarations = symbol?.declarations ?? [];
  if (declarations.length === 0) return candidates.length === 1 ? candidates[0] : 'unsure';
  const [found, ...others] = candidates.filter((code) =>
    declarations.some((each) => each === code || each === code.parent),
  );
  return others.length > 0 ? 'unsure' : found;
}
