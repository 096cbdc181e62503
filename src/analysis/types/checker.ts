import ts from 'typescript';
import type { ProgramIndex } from '../syntax/program-index.js';

/** The name of an expression's type, if the standard library declares it. Asking for a type is slow, so ask last. */
export function checkedStandardTypeOf({ codebase }: ProgramIndex, node: ts.Node): string | undefined {
  const checker = codebase.getTypeChecker();
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  if (checker.isArrayType(type) || checker.isTupleType(type)) return 'Array';
  const symbol = type.getSymbol();
  const isStandard = symbol?.declarations?.some((each) => codebase.isSourceFileDefaultLibrary(each.getSourceFile()));
  return isStandard ? symbol?.name.replace(/^Readonly/, '') : undefined;
}

/** Whether an expression's type allows `undefined`. Asking for a type is slow, so ask last. */
export function mayBeUndefined({ codebase }: ProgramIndex, node: ts.Node): boolean {
  const type = codebase.getTypeChecker().getTypeAtLocation(node);
  return (type.isUnion() ? type.types : [type]).some(({ flags }) => (flags & ts.TypeFlags.Undefined) !== 0);
}

function membersOf(type: ts.Type): readonly ts.Type[] {
  const nullish = ts.TypeFlags.Null | ts.TypeFlags.Undefined;
  return (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & nullish));
}

/** Whether every value of the type, other than `null` and `undefined`, is an object. */
export function isObjectType(type: ts.Type | undefined): boolean {
  const isObject = (member: ts.Type): boolean => {
    if (member.isIntersection()) return member.types.some(isObject) && !member.types.some(isPrimitiveType);
    if (!(member.flags & ts.TypeFlags.Object)) return (member.flags & ts.TypeFlags.NonPrimitive) !== 0;
    // `{}` is the type of anything but `null` and `undefined`.
    return member.getProperties().length + member.getCallSignatures().length > 0;
  };
  const members = type ? membersOf(type) : [];
  return members.length > 0 && members.every(isObject);
}

function isPrimitiveType(type: ts.Type): boolean {
  const primitive =
    ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike | ts.TypeFlags.BooleanLike;
  return membersOf(type).every((member) =>
    member.isIntersection() ? member.types.some(isPrimitiveType) : member.flags & primitive,
  );
}

/** Values can be mixed up on their way through a shared store, so the type of a key has the last word. */
export function hasPrimitiveType({ codebase }: ProgramIndex, node: ts.Node): boolean {
  return isPrimitiveType(codebase.getTypeChecker().getTypeAtLocation(node));
}
