import ts from 'typescript';
import { ANY_PROPERTY, AWAITED, ELEMENT } from '../models/ports.js';
import {
  accessedName,
  alternatives,
  annotationOf,
  isAccess,
  isFunction,
  isNullish,
  isStatic,
  isThis,
  isWrapper,
  nameOf,
  storesRight,
} from '../syntax/nodes.js';
import { contextualTypeOf, typeOfCall } from './calls.js';
import {
  arrayOf,
  awaited,
  type DeclaredType,
  isPrimitive,
  libraryType,
  NO_BINDINGS,
  NULLISH,
  primitive,
  union,
  UNKNOWN,
} from './declared-type.js';
import type { Evaluator } from './evaluator.js';
import { fieldOf } from './fields.js';
import { isDeclared } from './names.js';

const { SyntaxKind: Kind } = ts;

/** The type of an expression, or of what a declaration binds. */
export function typeOfNode(types: Evaluator, node: ts.Node): DeclaredType {
  if (isNullish(node)) return NULLISH;
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return types.ofAnnotation(node.type);
  if (isWrapper(node)) return types.of(node.expression);
  if (ts.isIdentifier(node)) return typeOfName(types, node);
  if (isAccess(node)) {
    const type = fieldOf(types, types.of(node.expression), accessedName(node) ?? ANY_PROPERTY);
    return type.kind === 'unknown' && ts.isPropertyAccessExpression(node) ? typeOfName(types, node) : type;
  }
  if (ts.isCallOrNewExpression(node)) return typeOfCall(types, node);
  if (ts.isAwaitExpression(node)) return awaited(types.of(node.expression));
  if (ts.isSpreadElement(node)) return fieldOf(types, types.of(node.expression), ELEMENT);
  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node))
    return typeOfBinding(types, node);
  if (ts.isPropertyDeclaration(node)) return node.type ? types.ofAnnotation(node.type) : UNKNOWN;
  if (isThis(node)) return typeOfThis(types, node);
  if (isFunction(node) || ts.isFunctionDeclaration(node))
    return { kind: 'function', signature: node, bindings: NO_BINDINGS };
  if (ts.isClassLike(node)) return { kind: 'class', declaration: node };
  if (ts.isObjectLiteralExpression(node)) return { kind: 'object', declarations: [node], bindings: NO_BINDINGS };
  if (ts.isArrayLiteralExpression(node)) return typeOfArray(types, node);
  const choices = alternatives(node);
  return choices.length > 0 ? union(choices.map((each) => types.of(each))) : typeOfOperation(types, node);
}

function typeOfOperation(types: Evaluator, node: ts.Node): DeclaredType {
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isTypeOfExpression(node))
    return primitive('string');
  if (ts.isNumericLiteral(node) || ts.isPostfixUnaryExpression(node)) return primitive('number');
  if (ts.isBigIntLiteral(node)) return primitive('bigint');
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return primitive('boolean');
  if (ts.isPrefixUnaryExpression(node))
    return primitive(node.operator === Kind.ExclamationToken ? 'boolean' : 'number');
  if (!ts.isBinaryExpression(node) || storesRight(node)) return UNKNOWN;
  const sides = [node.right, node.left];
  if (node.operatorToken.kind === Kind.PlusToken && sides.some((side) => isPrimitive(types.of(side), 'string'))) {
    return primitive('string');
  }
  const isArithmetic = node.operatorToken.kind >= Kind.PlusToken && node.operatorToken.kind <= Kind.CaretToken;
  return primitive(isArithmetic && sides.every((side) => isPrimitive(types.of(side), 'number')) ? 'number' : undefined);
}

/** A few elements tell the type of a long list. */
const SAMPLE = 8;

function typeOfArray(types: Evaluator, { elements }: ts.ArrayLiteralExpression): DeclaredType {
  if (elements.length === 0) return arrayOf(UNKNOWN);
  const sample = elements.slice(0, SAMPLE).map((each) => types.of(each));
  if (elements.length > SAMPLE || elements.some(ts.isSpreadElement)) return arrayOf(union(sample));
  return libraryType(
    'Array',
    sample.map((type, index) => [[String(index)], type]),
  );
}

function typeOfThis({ program }: Evaluator, node: ts.Node): DeclaredType {
  const owner = program.classes.ownerOfThis(node);
  const member = ts.findAncestor(node, ts.isClassElement);
  if (member && ts.isClassLike(member.parent) && isStatic(member)) return { kind: 'class', declaration: member.parent };
  const isConstructor = ts.isClassLike(owner) || (isFunction(owner) && program.classes.hasPrototype(owner));
  return isConstructor ? { kind: 'object', declarations: [owner], bindings: NO_BINDINGS } : UNKNOWN;
}

/** A variable, an import, or a member of a namespace or an enum. */
function typeOfName(types: Evaluator, name: ts.Identifier | ts.PropertyAccessExpression): DeclaredType {
  const named = types.valueNames.resolve(name);
  const declaration = isDeclared(named)
    ? named.find((each) => !ts.isInterfaceDeclaration(each) && !ts.isTypeAliasDeclaration(each))
    : undefined;
  if (declaration) return types.of(declaration);
  const owner = ts.isPropertyAccessExpression(name) ? types.valueNames.resolve(name.expression) : undefined;
  return isDeclared(owner) && owner.some(ts.isEnumDeclaration) ? primitive() : UNKNOWN;
}

function typeOfBinding(
  types: Evaluator,
  node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): DeclaredType {
  if (ts.isBindingElement(node)) {
    const whole = types.of(node.parent.parent);
    if (node.dotDotDotToken) return whole;
    const field = ts.isArrayBindingPattern(node.parent)
      ? String(node.parent.elements.indexOf(node))
      : nameOf(node.propertyName ?? node.name);
    return fieldOf(types, whole, field ?? ANY_PROPERTY);
  }
  const annotation = annotationOf(node);
  if (annotation) return types.ofAnnotation(annotation);
  if (ts.isParameter(node)) {
    const contextual = contextualTypeOf(types, node);
    const fallback = contextual.kind === 'unknown' && node.initializer ? types.of(node.initializer) : contextual;
    return fallback.kind === 'nullish' ? UNKNOWN : fallback;
  }
  const loop = node.parent.parent;
  if (ts.isForInStatement(loop)) return primitive('string');
  if (ts.isForOfStatement(loop)) {
    const element = fieldOf(types, types.of(loop.expression), ELEMENT);
    return loop.awaitModifier ? fieldOf(types, element, AWAITED) : element;
  }
  return union([node.initializer ? types.of(node.initializer) : NULLISH, ...assignedTypes(types, node)]);
}

/** With no annotation, a variable has the types of all that is assigned to it. */
function assignedTypes(types: Evaluator, { name, initializer }: ts.VariableDeclaration): DeclaredType[] {
  const { variables } = types.program;
  const variable = ts.isIdentifier(name) && !name.getSourceFile().isDeclarationFile ? variables.of(name) : undefined;
  if (!variable || !variables.isReassigned(variable)) return initializer ? [] : [UNKNOWN];
  const { writes } = variables.referencesTo(variable);
  if (writes.length > SAMPLE) return [UNKNOWN];
  return writes.flatMap(({ parent }) => {
    if (!ts.isBinaryExpression(parent))
      return ts.isExpressionStatement(parent.parent) || ts.isForStatement(parent.parent) ? [] : UNKNOWN;
    return storesRight(parent) ? types.of(parent.right) : primitive();
  });
}
