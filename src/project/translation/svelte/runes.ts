import ts from 'typescript';
import { findAll, isAssignment, isAccess, unwrap } from '../../../analysis/syntax/nodes.js';
import type { Patch } from '../draft.js';
import { declaredBy, type Script } from '../script.js';
import { FRAMEWORK } from '../translated.js';

interface Runes {
  readonly patches: Patch[];
  /** The variables whose values Svelte wraps in proxies. */
  readonly proxied: string[];
}

/** Rewrites runes and `$:` statements as the plain code that they stand for. Any other rune stays a call of unseen code. */
export function runesOf(script: Script): Runes {
  const runes: Runes = { patches: [], proxied: [] };
  for (const statement of script.file.statements.filter(isReactiveStatement))
    runes.patches.push(...script.wrap(statement, `;${FRAMEWORK}(async () => { `, '\n});'));

  for (const call of findAll(script.file, ts.isCallExpression)) {
    const [argument] = call.arguments;
    if (!argument) continue;
    const callee = { start: script.startOf(call), end: script.start + call.arguments.pos - 1 };
    const end = script.endOf(call);
    const rune = runeOf(call);
    const variable = topLevelNameOf(call.parent);
    if (rune === '$derived') {
      // `$derived(a + b)` runs again whenever `a` changes.
      runes.patches.push({ ...callee, text: '(() => ' }, { start: end, end, text: ')()' });
    } else if (rune === '$derived.by') {
      runes.patches.push({ ...callee, text: '' }, { start: end, end, text: '()' });
    } else if (rune === '$state.raw' || (rune === '$state' && (isInstance(argument) || variable !== undefined))) {
      // In `$state<Cell[]>([])`, what is left is a type assertion.
      runes.patches.push(script.replace(call.expression, ''));
      if (rune === '$state' && !isInstance(argument) && variable !== undefined) runes.proxied.push(variable);
    }
  }
  return runes;
}

/** The variables that `$: total = a + b` declares. */
export function impliedVariablesOf({ file, bindings }: Script): string[] {
  return file.statements.filter(isReactiveStatement).flatMap(({ statement }) => {
    const expression = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : statement;
    if (!isAssignment(expression) || isAccess(expression.left)) return [];
    return findAll(expression.left, ts.isIdentifier)
      .filter((name) => !(ts.isPropertyAssignment(name.parent) && name.parent.name === name))
      .map(({ text }) => text)
      .filter((name) => !bindings.has(name) && !name.startsWith('$'));
  });
}

/**
 * Svelte redraws on an assignment, as in `flags[id] = true`, and not on `flags.add(id)`. And a new variable such as
 * `const ids = new Set(list)` would keep its first value when `list` changes. So a fix may bring about neither.
 */
export function staysReactive(before: ts.SourceFile, after: ts.SourceFile): boolean {
  const variablesOf = (file: ts.SourceFile) => file.statements.filter(ts.isVariableStatement).flatMap(declaredBy);
  const names = new Set(variablesOf(before).map(({ name }) => name?.getText()));
  const writesIn = (file: ts.SourceFile) =>
    findAll(file, isAssignment).filter(({ left }) => names.has(rootOf(left).getText())).length;
  const holdsState = (node: ts.Node): node is ts.Node =>
    ts.isNewExpression(node) || (ts.isIdentifier(node) && names.has(node.text) && !isPropertyName(node));
  const added = variablesOf(after).filter(({ name }) => !names.has(name?.getText()));
  return writesIn(after) >= writesIn(before) && added.every((it) => findAll(it, holdsState).length === 0);
}

function isPropertyName(node: ts.Identifier): boolean {
  const { parent } = node;
  return (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
}

function rootOf(node: ts.Node): ts.Node {
  return isAccess(node) ? rootOf(node.expression) : node;
}

function isReactiveStatement(node: ts.Node): node is ts.LabeledStatement {
  return ts.isLabeledStatement(node) && node.label.text === '$';
}

function runeOf({ expression }: ts.CallExpression): string | undefined {
  if (ts.isIdentifier(expression)) return expression.text;
  const isMember = ts.isPropertyAccessExpression(expression) && ts.isIdentifier(expression.expression);
  return isMember ? `${expression.expression.getText()}.${expression.name.text}` : undefined;
}

/** Svelte wraps plain objects and arrays, and leaves the instances of classes alone. */
function isInstance(node: ts.Expression): boolean {
  return ts.isNewExpression(unwrap(node));
}

function topLevelNameOf(node: ts.Node): string | undefined {
  if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name)) return undefined;
  return ts.isSourceFile(node.parent.parent.parent) ? node.name.text : undefined;
}
