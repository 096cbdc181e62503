import ts from 'typescript';
import { isOnlyOnPrimitives } from '../models/generics.js';
import { isThis, isTyped, type Scope, unwrap } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { alternativesOf, declaredTypeOf, isLarge, isLibraryType, isPrimitive } from '../types/index.js';
import type { Call } from './call.js';

// Where a declared type answers a question, the flow is not followed. A large object passes through most of a program,
// so to find where it was made costs more than all other questions together, and tells nothing that its class does not.

/** The project's classes that an expression is declared to be an instance of, if it can be nothing else. */
export function declaredClassesOf(program: ProgramIndex, node: ts.Node): Scope[] | undefined {
  const types = alternativesOf(declaredTypeOf(program, node));
  const classes = types.flatMap((type) => (type.kind === 'object' ? (type.declarations.find(isOwnClass) ?? []) : []));
  return types.length > 0 && classes.length === types.length ? classes : undefined;
}

function isOwnClass(node: ts.Node): node is ts.ClassLikeDeclaration {
  return ts.isClassLike(node) && !node.getSourceFile().isDeclarationFile;
}

/** As `declaredClassesOf`, if they are all large. */
export function largeClassesOf(program: ProgramIndex, node: ts.Node): Scope[] | undefined {
  const classes = declaredClassesOf(program, node);
  return classes && isLarge(program, declaredTypeOf(program, node)) ? classes : undefined;
}

/** What a method's receiver is, if its declared type or the method's name leaves no doubt. */
export function declaredReceiverOf(
  program: ProgramIndex,
  { receiver, method = '' }: Call,
): 'primitive' | 'Array' | 'Promise' | undefined {
  if (isOnlyOnPrimitives(method)) return 'primitive';
  if (!receiver || receiver.isStage || isThis(unwrap(receiver.node))) return undefined;
  const type = declaredTypeOf(program, receiver.node);
  // With no annotations, `this.items = false` is no promise that it stays a boolean.
  if (isPrimitive(type)) return isTyped(receiver.node) ? 'primitive' : undefined;
  return (['Array', 'Promise'] as const).find((name) => isLibraryType(type, name));
}
