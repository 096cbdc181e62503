import ts from 'typescript';
import type { FlagMap } from '../../analysis/checks/prefer-set-over-flag-map/index.js';
import { comparisonAround, presenceAt } from '../../analysis/collections/scans/answer.js';
import type { Pair } from '../../analysis/collections/scans/pairs.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { exportedName } from '../../analysis/syntax/exports.js';
import { hasModifier, isAccess, outermost, unwrap } from '../../analysis/syntax/nodes.js';
import { booleanOf, isBinary, methodCall } from '../../analysis/syntax/patterns.js';
import { type Edit, replace } from '../edit.js';
import { assuming, combine, doubt, type Proposal } from '../proposal.js';

/** Turns a map of flags into a set, if one variable or field holds it and each use has a counterpart on a set. */
export function fixFlagMap(flow: Flow, { made, isWeak, pairs, holders, isShared }: FlagMap): Proposal | undefined {
  const name = isWeak ? 'WeakSet' : 'Set';
  const file = made.getSourceFile();
  const { parent: owner } = made;
  const isDeclared = ts.isVariableDeclaration(owner) || ts.isPropertyDeclaration(owner);
  const isField = isBinary(owner, ts.SyntaxKind.EqualsToken) && (made.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  if (isShared || !(isDeclared || isField) || flow.program.variables.visibleAt(made, name)) return undefined;
  if (holders.some((holder) => holder.getSourceFile() !== file)) return undefined;

  const parts = [
    [replace(made.expression, name), ...withoutValueType(made)],
    isDeclared && owner.type ? asSetType(owner.type) : [],
    ...pairs.map(withoutFlag),
    ...holders.filter((holder) => holder !== made && holder !== owner).map(asSetUse),
  ];
  if (!parts.every((edits) => edits !== undefined)) return undefined;
  const edits = parts.flat();
  const dropsComment = edits.some(({ start, end }) => /\/[/*]/.test(file.text.slice(start, end)));
  const isNamedFlag = pairs.some(({ value }) => booleanOf(value) === undefined);
  return dropsComment
    ? undefined
    : combine(
        { edits },
        assuming(
          ...[...(isDeclared ? [owner.name] : []), ...holders].map((each) => ({ kind: 'seen', name: each }) as const),
        ),
        doubt('exported', !isDeclared || isPublic(owner)),
        doubt('types', isNamedFlag),
      );
}

function isPublic(owner: ts.VariableDeclaration | ts.PropertyDeclaration): boolean {
  if (ts.isVariableDeclaration(owner)) return exportedName(owner) !== undefined;
  return !ts.isPrivateIdentifier(owner.name) && !hasModifier(owner, ts.SyntaxKind.PrivateKeyword);
}

function cut(file: ts.SourceFile, start: number, end: number, text = ''): Edit {
  return { file, start, end, text };
}

function withoutValueType(node: ts.NewExpression | ts.TypeReferenceNode): Edit[] {
  const [key, value] = node.typeArguments ?? [];
  if (!key || !value) return [];
  const file = node.getSourceFile();
  // Two types may have needed a line each, and one does not.
  const end =
    node
      .getChildren()
      .find(({ kind }) => kind === ts.SyntaxKind.GreaterThanToken)
      ?.getStart() ?? value.end;
  return key.getText().includes('\n')
    ? [cut(file, key.end, value.end)]
    : [...(key.pos < key.getStart() ? [cut(file, key.pos, key.getStart())] : []), cut(file, key.end, end)];
}

function asSetType(type: ts.TypeNode): Edit[] | undefined {
  const name = ts.isTypeReferenceNode(type) ? /^(Readonly|Weak|)Map$/.exec(type.typeName.getText()) : null;
  return name && ts.isTypeReferenceNode(type)
    ? [replace(type.typeName, `${name[1] ?? ''}Set`), ...withoutValueType(type)]
    : undefined;
}

function withoutFlag({ node, key, value }: Pair): Edit[] | undefined {
  const file = node.getSourceFile();
  if (ts.isCallExpression(node)) {
    const callee = node.expression;
    return ts.isPropertyAccessExpression(callee)
      ? [replace(callee.name, 'add'), cut(file, key.end, value.end)]
      : undefined;
  }
  const whole = outermost(node);
  const callback = whole.parent;
  const call = ts.isArrowFunction(callback) ? methodCall(callback.parent) : undefined;
  if (ts.isArrayLiteralExpression(callback))
    return [cut(file, whole.getStart(), key.getStart()), cut(file, key.end, whole.end)];
  if (!call || !ts.isArrowFunction(callback) || callback.type || call.node.typeArguments) return undefined;
  if (call.method === 'map' && callback.parameters[0]?.name.getText() === key.getText())
    return [cut(file, call.receiver.end, call.node.end)];
  return ts.isObjectLiteralExpression(key)
    ? undefined
    : [cut(file, whole.getStart(), key.getStart()), cut(file, key.end, whole.end)];
}

function asSetUse(holder: ts.Node): Edit[] | undefined {
  const { parent } = holder;
  if (ts.isExpressionStatement(parent) || ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent))
    return [];
  if (!isAccess(parent) || !ts.isPropertyAccessExpression(parent)) return undefined;
  if (/^(?:set|has|delete|clear|size|keys)$/.test(parent.name.text)) return [];
  const call = parent.name.text === 'get' ? methodCall(parent.parent) : undefined;
  const rest = call && !ts.isOptionalChain(call.node) ? afterHas(call.node) : undefined;
  return rest && [replace(parent.name, 'has'), ...rest];
}

/** The edits around a `get` that make `has` mean the same there. */
function afterHas(get: ts.CallExpression): Edit[] | undefined {
  const file = get.getSourceFile();
  const node = outermost(get);
  const { parent } = node;
  if (node !== get && unwrap(node) === get && !ts.isParenthesizedExpression(node)) return undefined;
  const hasDefault =
    isBinary(parent, ts.SyntaxKind.QuestionQuestionToken) || isBinary(parent, ts.SyntaxKind.BarBarToken);
  if (hasDefault && parent.left === node && booleanOf(parent.right) === false) return [cut(file, node.end, parent.end)];

  const comparison = comparisonAround(get);
  if (!comparison) return presenceAt(get, 'element') && [];
  const isTrue = booleanOf(comparison.other) === true;
  if (comparison.node.left !== node || !/^[=!]=$/.test(comparison.operator)) return undefined;
  if (!isTrue && !presenceAt(get, 'element')) return undefined;
  const isNegated = (comparison.operator === '==') !== isTrue;
  return [
    ...(isNegated ? [cut(file, node.getStart(), node.getStart(), '!')] : []),
    cut(file, node.end, comparison.node.end),
  ];
}
