/**
 * The one facade for types. It reads annotations, doc comments, imports and the library models itself, which needs no
 * installed package and parses only the files on the way. TypeScript's checker, which builds the whole program, is last.
 *
 *     function f(ids: Types.ObjectId[]) { ids[0] }   // declaredTypeOf(`ids[0]`): the value type ObjectId
 */
import ts from 'typescript';
import { memoise } from '../../base/memo.js';
import type { Path } from '../models/ports.js';
import type { Summary } from '../models/table.js';
import { type Access, accessedName, isTyped } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { typeNamedBy } from './annotations.js';
import { summaryOf } from './calls.js';
import { checkedStandardTypeOf } from './checker.js';
import { alternativesOf, type DeclaredType, isAlways, isPrimitive, NO_BINDINGS } from './declared-type.js';
import { Evaluator } from './evaluator.js';
import { fieldOf } from './fields.js';
import { isLargeType } from './large-types.js';

export { hasPrimitiveType, isObjectType, mayBeUndefined } from './checker.js';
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

/** The name of an expression's type, if the standard library declares it. `isWorthChecking` allows the checker. */
export function standardTypeOf(program: ProgramIndex, node: ts.Node, isWorthChecking: boolean): string | undefined {
  const types = alternativesOf(declaredTypeOf(program, node));
  if (types.some(({ kind }) => kind === 'unknown'))
    return isWorthChecking && isTyped(node) ? checkedStandardTypeOf(program, node) : undefined;
  const [name, ...others] = new Set(types.map((type) => (type.kind === 'library' ? type.name : undefined)));
  return others.length === 0 ? name : undefined;
}

/** The project's getters that a property access may run. On an object of no declared type, that is each of its name. */
export function gettersReadBy(program: ProgramIndex, access: Access): ts.GetAccessorDeclaration[] {
  const { classes, modules } = program;
  const getters = modules.componentOf(access).gettersNamed(accessedName(access) ?? '');
  const types = getters.length > 0 ? alternativesOf(declaredTypeOf(program, access.expression)) : [];
  const mayHave = (type: DeclaredType, { parent: owner }: ts.Node): boolean => {
    if (type.kind === 'class') return type.declaration === owner;
    if (type.kind !== 'object') return type.kind === 'unknown';
    return type.declarations.some(
      (each) =>
        each === owner ||
        (ts.isClassLike(each) &&
          ts.isClassLike(owner) &&
          (classes.lineageOf(each).includes(owner) || classes.lineageOf(owner).includes(each))),
    );
  };
  return getters.filter((getter) => types.some((type) => mayHave(type, getter)));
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
