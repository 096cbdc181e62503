/**
 * The one facade for types. It reads annotations, doc comments, imports and the library models itself, which needs no
 * installed package and parses only the files on the way. TypeScript's checker, which builds the whole program, is last.
 *
 *     function f(ids: Types.ObjectId[]) { ids[0] }   // declaredTypeOf(`ids[0]`): the value type ObjectId
 */
import type ts from 'typescript';
import { memoise } from '../../base/memo.js';
import type { Path } from '../models/ports.js';
import type { Summary } from '../models/table.js';
import { isTyped } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { typeNamedBy } from './annotations.js';
import { summaryOf } from './calls.js';
import { checkedStandardTypeOf } from './checker.js';
import { alternativesOf, type DeclaredType, isAlways, isPrimitive, NO_BINDINGS } from './declared-type.js';
import { Evaluator } from './evaluator.js';
import { fieldOf } from './fields.js';
import { isLargeType } from './large-types.js';

export { getterReadBy, hasPrimitiveType, isObjectType, mayBeUndefined } from './checker.js';
export {
  admitsNullish,
  alternativesOf,
  type DeclaredType,
  isAlways,
  isLibraryType,
  isPrimitive,
  type PrimitiveName,
} from './declared-type.js';

const evaluatorOf = memoise((program: ProgramIndex) => new Evaluator(program));

/** The type of an expression or a declaration, or of what lies at a path inside it. No test of a type narrows it. */
export function declaredTypeOf(program: ProgramIndex, node: ts.Node, path: Path = []): DeclaredType {
  return typeAt(program, evaluatorOf(program).of(node), path);
}

export function typeAt(program: ProgramIndex, type: DeclaredType, path: Path): DeclaredType {
  return path.reduce((whole, field) => fieldOf(evaluatorOf(program), whole, field), type);
}

export function typeWrittenAs(program: ProgramIndex, annotation: ts.Node): DeclaredType {
  return evaluatorOf(program).ofAnnotation(annotation);
}

/** The model of the library function or method that a call runs, by its name and the declared type of its receiver. */
export function declaredSummaryOf(
  program: ProgramIndex,
  call: ts.CallExpression | ts.NewExpression,
): Summary | undefined {
  return summaryOf(evaluatorOf(program), call);
}

/** Whether an expression is no object, by its declared type. */
export function isPlainlyPrimitive(program: ProgramIndex, node: ts.Node): boolean {
  return isPrimitive(declaredTypeOf(program, node));
}

/** The type of the objects that `new` makes of a name. */
export function instanceTypeOf(program: ProgramIndex, constructor: ts.Node): DeclaredType {
  const types = evaluatorOf(program);
  return typeNamedBy(types, types.valueNames.resolve(constructor), [], NO_BINDINGS);
}

/** The name of an expression's type, if the standard library declares it. The checker is asked only as a last resort. */
export function standardTypeOf(program: ProgramIndex, node: ts.Node): string | undefined {
  const types = alternativesOf(declaredTypeOf(program, node));
  if (types.some(({ kind }) => kind === 'unknown' || kind === 'foreign'))
    return isTyped(node) ? checkedStandardTypeOf(program, node) : undefined;
  const [name, ...others] = new Set(types.map((type) => (type.kind === 'library' ? type.name : undefined)));
  return others.length === 0 ? name : undefined;
}

/** Whether every value of a type is an object. */
export function isDeclaredObject(type: DeclaredType): boolean {
  return isAlways(
    type,
    (each) =>
      each.kind === 'object' ||
      each.kind === 'library' ||
      (each.kind === 'intersection' && each.members.some(isDeclaredObject)),
  );
}

/** Whether every value of a type is an object with too many fields to be a key by value. */
export function isLarge(program: ProgramIndex, type: DeclaredType): boolean {
  return isAlways(type, (each) => isLargeType(evaluatorOf(program), each));
}
