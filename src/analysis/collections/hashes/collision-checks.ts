import ts from 'typescript';
import { lexicalGuardsOf, loopsAround } from '../../cfg/index.js';
import { collectionType } from '../collection.js';
import { operationCalledBy } from '../equality/callees.js';
import { writesTo } from '../../effects/index.js';
import { searchesList } from '../../models/containers.js';
import { operationNamed } from '../../models/operations.js';
import { ANY_PROPERTY } from '../../models/ports.js';
import { isEqualityMember } from '../../models/protocols.js';
import type { Flow } from '../../pointsto/flow.js';
import { type AbstractValue, mayBeSame } from '../../pointsto/values.js';
import {
  findAll,
  isAround,
  isAssignment,
  isFunction,
  isNullish,
  outermost,
  scopeOf,
  unwrap,
  isAccess,
} from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { bodyOf } from '../../syntax/syntax-index.js';
import type { Variable } from '../../syntax/variables.js';

import type { HashFlow } from './hash-flow.js';
import type { HashTable } from './hash-tables.js';

/**
 * Whether the code goes on to compare the values themselves after a hit, so that the hash only rules some out.
 *
 *     const hit = last.get(code);  if (hit?.equals(point)) return hit;
 *     return codes.has(code) && texts.includes(text);
 */
export function isConfirmed(flow: Flow, hashes: HashFlow, lookup: ts.Node): boolean {
  return [lookup, ...callsReturning(flow, lookup)].some((answer) => isComparedAfter(flow, hashes, answer));
}

/** The calls to which a function returns the answer of a lookup as it is. */
function callsReturning(flow: Flow, lookup: ts.Node): ts.Node[] {
  const scope = scopeOf(lookup);
  const isAnswer = (node: ts.Node): boolean =>
    isAround(node, lookup) || isAround(flow.program.variables.constantOf(node), lookup);
  if (!scope || !bodyOf(scope).returns.some(isAnswer)) return [];
  return flow
    .callers(flow.top.contextOf(scope))
    .flatMap((run) => (run?.call && !run.callbackEdge ? run.call.site.node : []));
}

function isComparedAfter({ program }: Flow, hashes: HashFlow, lookup: ts.Node): boolean {
  const region = scopeOf(lookup) ?? lookup.getSourceFile();
  const holders = holdersOf(program, lookup);
  const isAnswer = (node: ts.Node): node is ts.Node => {
    const variable = ts.isIdentifier(node) ? program.variables.of(node) : undefined;
    return node === lookup || (variable !== undefined && holders.has(variable));
  };
  const mentionsAnswer = (node: ts.Node): boolean => findAll(node, isAnswer).length > 0;
  // `if (seen.has(code)) return;` leaves only the misses. With `hit === undefined` and the like, either outcome may be the hit.
  const followsHit = (node: ts.Node): boolean =>
    lexicalGuardsOf(node).some(({ test, outcome }) =>
      isAnswer(unwrap(test)) ? outcome : isEquation(test) && mentionsAnswer(test),
    );
  const isComparison = (node: ts.Node): node is ts.Node => comparesValues(program, hashes, node, mentionsAnswer);
  return findAll(region, isComparison).some(
    (comparison) => !isAround(lookup, comparison) && (mentionsAnswer(comparison) || followsHit(comparison)),
  );
}

/** The variables that get the answer of a lookup, or a part of it. */
function holdersOf({ variables }: ProgramIndex, lookup: ts.Node): Set<Variable> {
  const holders = new Set<Variable>();
  const pending = [lookup];
  for (const node of pending) {
    const store = ts.findAncestor(node, (each) =>
      ts.isStatement(each) || isFunction(each) ? 'quit' : ts.isVariableDeclaration(each) || isAssignment(each),
    );
    const target =
      store && (ts.isVariableDeclaration(store) ? store.name : isAssignment(store) ? store.left : undefined);
    for (const name of target && !isAccess(target) ? findAll(target, ts.isIdentifier) : []) {
      const variable = variables.of(name);
      if (!variable || holders.has(variable)) continue;
      holders.add(variable);
      pending.push(...variables.referencesTo(variable).reads);
    }
  }
  return holders;
}

export function isEquation(node: ts.Node): node is ts.BinaryExpression & { readonly isEquation: true } {
  return ts.isBinaryExpression(node) && /^[!=]==?$/.test(ts.tokenToString(node.operatorToken.kind) ?? '');
}

/** `a === b` on data that is neither constant nor a hash, a known equality or search, or a call that decides a branch. */
function comparesValues(
  program: ProgramIndex,
  { values }: HashFlow,
  node: ts.Node,
  mentionsAnswer: (node: ts.Node) => boolean,
): boolean {
  const isData = (operand: ts.Node): boolean => {
    const bare = unwrap(operand);
    const isBoolean = bare.kind === ts.SyntaxKind.TrueKeyword || bare.kind === ts.SyntaxKind.FalseKeyword;
    const isConstant = ts.isLiteralExpression(bare) || isNullish(bare) || isBoolean || ts.isTypeOfExpression(bare);
    return !isConstant && !values.has(bare);
  };
  if (isEquation(node)) return isData(node.left) && isData(node.right);
  if (!ts.isCallExpression(node) || !node.arguments.some(isData)) return false;
  const { name } = operationCalledBy(program, node);
  const { equality, order } = operationNamed(name);
  if ((equality ?? order) !== undefined || searchesList(name) || isEqualityMember(name.slice(1))) return true;
  // `isExpired(hit)` is given nothing to compare the hit with.
  return decidesBranch(node) && !node.arguments.every(mentionsAnswer) && !/^\.(?:has|get)$/.test(name);
}

function decidesBranch(expression: ts.Node): boolean {
  const node = outermost(expression);
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return ts.isIfStatement(parent);
}

/** Whether a lookup is the test of a loop that looks for a free slot: `while (used.has(code)) code++`. */
export function isProbing(lookup: ts.Node): boolean {
  return loopsAround(lookup).some((loop) => !isAround(loop.statement, lookup));
}

/** A table whose values are lists, tables or chains keeps apart the keys that collide. */
export function holdsBuckets(flow: Flow, { values, operations }: HashTable): boolean {
  // A list that another function has made and finished is a cached result.
  const storing = new Set(operations.flatMap(({ kind, node }) => (kind === 'write' ? [scopeOf(node)] : [])));
  const isOpen = (value: AbstractValue): boolean =>
    storing.has(scopeOf(value.at.node)) ||
    writesTo(flow, value).some(({ node }) => !isAround(scopeOf(value.at.node) ?? value.at.node, node));
  const isChain = (value: AbstractValue): boolean =>
    (value.kind === 'object' || value.kind === 'instance') &&
    flow.parts(value, [ANY_PROPERTY]).some((next) => mayBeSame(next.value, value));
  const isEmptyObject = ({ at: { node } }: AbstractValue): boolean =>
    ts.isObjectLiteralExpression(node) && node.properties.length === 0;
  const isFilled = (value: AbstractValue): boolean =>
    isEmptyObject(value) && writesTo(flow, value).some(({ field }) => field === undefined);
  return values.some(
    ({ value }) => isChain(value) || ((collectionType(value) !== undefined || isFilled(value)) && isOpen(value)),
  );
}
