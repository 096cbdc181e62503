import ts from 'typescript';
import { annotationOf, unwrap } from './nodes.js';
import type { Source } from './source.js';

/** Whether an annotation says, without the checker's help, that a value is no object. */
export function isPrimitiveTypeNode(type: ts.TypeNode | undefined): boolean {
  if (!type) return false;
  if (ts.isUnionTypeNode(type)) return type.types.every(isPrimitiveTypeNode);
  return (
    type.kind === ts.SyntaxKind.StringKeyword ||
    type.kind === ts.SyntaxKind.NumberKeyword ||
    type.kind === ts.SyntaxKind.BigIntKeyword ||
    type.kind === ts.SyntaxKind.BooleanKeyword ||
    type.kind === ts.SyntaxKind.SymbolKeyword ||
    type.kind === ts.SyntaxKind.UndefinedKeyword ||
    ts.isLiteralTypeNode(type) ||
    ts.isTemplateLiteralTypeNode(type)
  );
}

/** Whether an expression is a literal, or a name that is declared to be no object. */
export function isPlainlyPrimitive({ variables }: Source, expression: ts.Node): boolean {
  const node = unwrap(expression);
  const declaration = ts.isIdentifier(node) ? variables.of(node)?.declaration : undefined;
  const isDeclared =
    declaration !== undefined && (ts.isParameter(declaration) || ts.isVariableDeclaration(declaration));
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    (isDeclared && isPrimitiveTypeNode(annotationOf(declaration)))
  );
}

/** The name of an expression's type, if the standard library declares it. Asking for a type is slow, so ask last. */
export function standardTypeOf({ program }: Source, node: ts.Node): string | undefined {
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  if (checker.isArrayType(type) || checker.isTupleType(type)) return 'Array';
  const symbol = type.getSymbol();
  const isStandard = symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  return isStandard ? symbol?.name.replace(/^Readonly/, '') : undefined;
}

/** Whether an expression's type allows `undefined`. Asking for a type is slow, so ask last. */
export function mayBeUndefined({ program }: Source, node: ts.Node): boolean {
  const type = program.getTypeChecker().getTypeAtLocation(node);
  return (type.isUnion() ? type.types : [type]).some(({ flags }) => (flags & ts.TypeFlags.Undefined) !== 0);
}
