import ts from 'typescript';
import { accessedName, callOf, isAccess, isFunction, outermost, scopeOf, unwrap } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import { mayBeUndefined } from '../syntax/types.js';
import { areSamePath, haveOneSource, variableOf, wordsOf } from './aliases.js';
import type { Difference, Side } from './difference.js';
import { callsOf, type End, type Key } from './keys.js';
import { isRelation } from './ordering.js';
import { outcomeBefore } from './outcomes.js';
import { type Hole, holesOf, type Recipe } from './recipe.js';

const MIRRORS =
  /^(?:revers|invers|invert|mutual|recipro|opposit|transpos|mirror|symmetr|asymmetr|swap|flip|reflect|rotat|diagonal|back|twin)/;

function holesOfKey({ variants }: Key): Hole[] {
  return variants.flatMap(holesOf);
}

function isSameKey(source: Source, first: Key, second: Key): boolean {
  const [a, b] = [first.use.node, second.use.node];
  return areSamePath(source, a, b) || a.getText() === b.getText();
}

/** The lookups and deletes of a write's own key in its own function, such as the `has` before a `set`. */
export function guardsOf(source: Source, write: Key, reads: readonly Key[]): Key[] {
  const scope = scopeOf(write.use.node);
  const statementOf = ({ use }: Key) => ts.findAncestor(use.node, ({ parent }) => ts.isSourceFile(parent));
  return reads.filter(
    (read) =>
      scopeOf(read.use.node) === scope &&
      (scope !== undefined || statementOf(read) === statementOf(write)) &&
      isSameKey(source, read, write),
  );
}

/** A write that runs only once its key has been found brings no key of its own. */
export function isUpdate(source: Source, write: Key, reads: readonly Key[]): boolean {
  return guardsOf(source, write, reads).some(
    ({ use: { call } }) => call && outcomeBefore(source, write.use.node, call.at.node) === 'hit',
  );
}

/** Whether two uses try or store two spellings of one thing on purpose, as `get(name) ?? get(lower)` does. */
export function areAlternatives(source: Source, first: Key, second: Key): boolean {
  if (first === second) return false;
  const pairs = callsOf(first).flatMap((a) => callsOf(second).map((b) => [a, b] as const));
  const outcomes = pairs.flatMap(([a, b]) =>
    a === b ? [] : (outcomeBefore(source, a, b) ?? outcomeBefore(source, b, a) ?? []),
  );
  if (outcomes.includes('miss')) return true;
  if (outcomes.includes('hit') || first.use.call?.name !== second.use.call?.name) return false;
  const areNeighbours = pairs.some(([a, b]) => a !== b && blockOf(a) !== undefined && blockOf(a) === blockOf(b));
  const theirs = holesOfKey(second);
  return areNeighbours && holesOfKey(first).every((hole) => theirs.some((other) => haveOneSource(source, hole, other)));
}

/** The function around a node, or at the top level its outermost block. */
function blockOf(node: ts.Node): ts.Node | undefined {
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
  return scopeOf(node) ?? statement;
}

export function areNeighbours({ use: first }: Key, { use: second }: Key): boolean {
  return first.node !== second.node && first.kind === second.kind && blockOf(first.node) === blockOf(second.node);
}

/** Whether the code shows that it knows of the difference, so that the flow of data alone proves nothing. */
export function isExcused(source: Source, difference: Difference, ends: Readonly<Record<Side, End>>): boolean {
  const [read, write] = [ends.read.key, ends.write.key];
  const tests = (holes: readonly Hole[], isTest: (use: ts.Node) => boolean): boolean =>
    holes.some(({ refs }) => refs.some(({ node }) => usesOf(source, node).some(isTest)));
  switch (difference.kind) {
    case 'type':
      return tests([...holesOfKey(read), ...holesOfKey(write)], testsType);
    case 'unnormalised':
      return tests(difference.holes, testsForm);
    case 'unsorted':
      return tests(difference.holes, testsOrder);
    case 'swapped':
      return (
        [read, write].flatMap(callsOf).some(speaksOfMirrors) ||
        read.variants.some(({ site }) => speaksOfMirrors(site.node))
      );
    case 'fields':
      return differInOptionals(source, ends.read.recipe, ends.write.recipe);
    default:
      return false;
  }
}

/** JSON leaves out a property that is `undefined`, so keys that differ only in such properties can still meet. */
function differInOptionals(source: Source, first: Recipe, second: Recipe): boolean {
  const extras = (own: Recipe, other: Recipe) => [...(own.fields ?? [])].filter(([name]) => !other.fields?.has(name));
  return [...extras(first, second), ...extras(second, first)].every(([, field]) =>
    holesOf(field).some(({ refs: [ref] }) => ref && mayBeUndefined(source, ref.node)),
  );
}

/** The places in its function that read the same variable or property as an expression. */
function usesOf(source: Source, expression: ts.Node): ts.Node[] {
  let root = expression;
  let depth = 0;
  for (; isAccess(root); depth++) root = unwrap(root.expression);
  const variable = variableOf(source, root);
  const { reads = [], writes = [] } = variable ? source.variables.referencesTo(variable) : {};
  return [...reads, ...writes]
    .map((name) => Array.from({ length: depth }).reduce((node: ts.Node) => outermost(node).parent, name))
    .filter((node) => areSamePath(source, node, expression))
    .map(outermost);
}

function calleeName(call: ts.Node): string {
  const callee = ts.isCallExpression(call) ? call.expression : undefined;
  return (callee && (isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : '')) ?? '';
}

function testsType({ parent }: ts.Node): boolean {
  const isInstanceOf = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return ts.isTypeOfExpression(parent) || isInstanceOf || /^is[A-Z]/.test(calleeName(parent));
}

/** `/^[a-z]+$/.test(word)`, `isLower(word)`, `assertSlug(word)` or `word === word.toLowerCase()`. */
function testsForm(use: ts.Node): boolean {
  const { parent } = use;
  if (/^(?:test|exec|(?:is|assert|validate|ensure|check)(?:[A-Z].*)?)$/.test(calleeName(parent))) return true;
  if (isAccess(parent) && accessedName(parent) === 'match') return true;
  if (!ts.isBinaryExpression(parent) || !/^[!=]==?$/.test(parent.operatorToken.getText())) return false;
  const other = unwrap(parent.left === use ? parent.right : parent.left);
  return ts.isCallExpression(other) || (ts.isIdentifier(other) && other.text !== 'undefined');
}

function testsOrder({ parent }: ts.Node): boolean {
  return isRelation(parent) || calleeName(callOf(parent) ?? parent) === 'localeCompare';
}

/** Whether a name around a key says that it is meant the other way round. */
function speaksOfMirrors(node: ts.Node): boolean {
  const named = ts.findAncestor(node, (around) => {
    const isNamed = isFunction(around) || ts.isVariableDeclaration(around) || ts.isPropertyAssignment(around);
    const name = isNamed && around.name && ts.isMemberName(around.name) ? around.name.text : '';
    return wordsOf(name).some((word) => MIRRORS.test(word) && !/^back(?:end|up|ground|log)/.test(word));
  });
  return named !== undefined;
}
