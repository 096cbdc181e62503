import ts from 'typescript';
import { guardsOf, mayRepeat } from '../../cfg/index.js';
import { isElement } from '../../models/ports.js';
import { onlyComparesArgument } from '../../models/standard.js';
import { copiesOf } from '../../pointsto/access-paths.js';
import type { Context, Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import { knownRefinementsOf, refineUntil } from '../../pointsto/refine.js';
import type { AbstractValue, Pointee } from '../../pointsto/values.js';
import { accessedName, callOf, findAll, isAccess, isTyped, outermost, unwrap } from '../../syntax/nodes.js';
import { declaredTypeOf, hasPrimitiveType, isObjectType, isPrimitive } from '../../types/index.js';
import { keysOf, type Use } from '../collection.js';
import { isParsed } from '../parsed.js';

/** Whether the key is built in the very argument. */
export function isWrittenAt({ key }: Use, { at: { node } }: AbstractValue): boolean {
  return key !== undefined && ts.findAncestor(node, (each) => each === key.node) !== undefined;
}

/** Whether the call that looks the object up has also made it, itself or through its callees. */
export function isMadeNear({ at }: AbstractValue, { expr }: Use): boolean {
  for (let context: Context | undefined = at.context; context; context = context.call?.site.context) {
    if (context === expr.context || (context.scope && context === expr.context.outer)) return true;
  }
  return false;
}

/** Whether the object, or the call that makes it, is first given to a variable. */
export function isNamed({ at }: AbstractValue): boolean {
  for (let expr: Expr | undefined = at; expr; expr = expr.context.call?.site) {
    const { parent } = outermost(expr.node);
    if (ts.isVariableDeclaration(parent) || ts.isCallOrNewExpression(parent)) return ts.isVariableDeclaration(parent);
  }
  return false;
}

/** Whether a site can make more than one object in the time that the collection made at `since` lives. */
export function isRepeated(value: AbstractValue, since: Expr): boolean {
  return (isParsed(value) && value.path.some(isElement)) || isRepeatedAt(value.at, since);
}

/** Whether an expression can be evaluated more than once after `since`. */
export function isRepeatedAt(site: Expr, since: Expr): boolean {
  for (let expr: Expr | undefined = site; expr; expr = expr.context.call?.site) {
    const { node, context }: Expr = expr;
    const isHome = context.scope === since.context.scope && node.getSourceFile() === since.node.getSourceFile();
    if (mayRepeat(node, isHome ? since.node : undefined)) return true;
    if (isHome || !context.scope) return false;
    if (!context.call || context.callbackEdge) return true;
  }
  return false;
}

/**
 * Whether, for some caller, every value of the key passes a test. The analysis does not know which branch runs, so
 * `known ?? { id }` proves nothing, while a second caller's keys are no excuse.
 */
export function holdsForSomeCaller(flow: Flow, use: Use, test: (pointee: Pointee) => boolean): boolean {
  const holds = (pointees: readonly Pointee[]): boolean => pointees.length > 0 && pointees.every(test);
  const { key } = use;
  if (!key || key.isStage) return holds(keysOf(flow, use));
  const ask = (context: Context): readonly true[] | 'mixed' => {
    const here = context.expr(key.node);
    const pointees = flow.pointsTo(here);
    if (!holds(pointees)) return pointees.some(test) ? 'mixed' : [];
    // The keys of this caller may never take the branch that other callers' keys are looked up in.
    const isExcluded = isTestedOnTheWay(flow, here) && !holds(flow.pointsTo(flow.expr(key.node)));
    return isExcluded ? [] : [true];
  };
  return refineUntil(key.context, (context) => knownRefinementsOf(flow, context).contexts, ask).length > 0;
}

/** Whether a test of the key, or of an argument that it came from, decides if it is looked up: `if (node.isLeaf)`. */
function isTestedOnTheWay({ program }: Flow, key: Expr): boolean {
  return copiesOf(program, key).some(({ node }) => {
    const variable = ts.isIdentifier(node) ? program.variables.of(node) : undefined;
    const inspects = (name: ts.Identifier): boolean => program.variables.of(name) === variable && isInspected(name);
    return (
      variable &&
      guardsOf(node).some(({ test }) => !ts.isStatement(test) && findAll(test, ts.isIdentifier).some(inspects))
    );
  });
}

/** A test for `null` and another lookup of the key say nothing of what kind of object it is. */
function isInspected(name: ts.Identifier): boolean {
  const { parent } = outermost(name);
  if (!ts.isCallExpression(parent)) return isAccess(parent) || ts.isTypeOfExpression(parent) || isClassTest(parent);
  const callee = unwrap(parent.expression);
  return !(isAccess(callee) && callOf(callee) && onlyComparesArgument(accessedName(callee) ?? ''));
}

function isClassTest(node: ts.Node): boolean {
  const kinds: readonly ts.SyntaxKind[] = [ts.SyntaxKind.InstanceOfKeyword, ts.SyntaxKind.InKeyword];
  return ts.isBinaryExpression(node) && kinds.includes(node.operatorToken.kind);
}

/** Whether its type, or a test of its type, says that a key may be no object after all. */
export function mayBePrimitive({ program }: Flow, { key }: Use): boolean {
  if (!key) return false;
  const name = unwrap(key.node);
  const variable = ts.isIdentifier(name) ? program.variables.of(name) : undefined;
  const reads = variable ? program.variables.referencesTo(variable).reads : [];
  if (reads.some(({ parent }) => ts.isTypeOfExpression(parent)))
    return !isObjectType(program.codebase.getTypeChecker().getTypeAtLocation(name));
  const type = declaredTypeOf(program, name);
  return type.kind === 'unknown' && isTyped(name) ? hasPrimitiveType(program, name) : isPrimitive(type);
}
