import ts from 'typescript';
import { mayPrecede } from '../../cfg/index.js';
import { Escape } from '../../pointsto/escape-state.js';
import { type Flow, isFresh } from '../../pointsto/flow.js';
import { type AbstractValue, mayBeSame } from '../../pointsto/values.js';
import { isNullish, outermost, scopeOf } from '../../syntax/nodes.js';
import type { Collection } from '../collection.js';
import { compareData, shapeOf } from '../shape.js';
import { keyAccessesOf, type KeyUse, SAMPLE } from './accesses.js';
import { isRepeated } from './provenance.js';

// Twins are two objects with the same data that a program takes for two things. Comparing by value would merge them.

/**
 * Whether a collection may hold twins, and is asked for them by reference.
 *
 *     reserve(hour) { const ticket = { hour }; this.all.add(ticket); return ticket; }   // no lookup comes first
 *     cancel(ticket) { this.all.delete(ticket); }
 */
export function tellsTwinsApart(flow: Flow, collection: Collection): boolean {
  const { writes, lookups } = keyAccessesOf(flow, collection);
  const isGuarded = ({ use: { node, call, summary } }: KeyUse): boolean =>
    summary?.on === 'ret' ||
    lookups.some(({ use }) => {
      const isNear = use.node.getSourceFile() === node.getSourceFile() && scopeOf(use.node) === scopeOf(node);
      return isNear && (use.node === node || mayPrecede(use.node, call?.at.node ?? node));
    });
  const asked = lookups
    .flatMap(({ keys }) => keys)
    .filter((key) => !isFresh(key) && !(key.escape & Escape.readBack))
    .slice(0, SAMPLE);
  if (asked.length === 0) return false;
  const stored = writes
    .slice(0, SAMPLE)
    .filter((write) => !isGuarded(write))
    .flatMap(({ keys }) => keys.slice(0, SAMPLE).map(({ value }) => value))
    .filter((value) => !shapeOf(flow, value)?.isValue);
  const mayHaveTwin = (value: AbstractValue): boolean =>
    isRepeated(value, collection.allocation.at) ||
    stored.some((other) => other !== value && compareData(flow, value, other) !== 'different');
  return stored.some((value) => asked.some((key) => mayBeSame(key.value, value)) && mayHaveTwin(value));
}

/** Whether some shared parts of keys are seen to be things: two have the same data, or `===` tells one from another. */
export function areThings(flow: Flow, values: readonly AbstractValue[]): boolean {
  const some = values.slice(0, SAMPLE);
  const hasTwin = (a: AbstractValue, index: number): boolean =>
    some.slice(0, index).some((b) => a !== b && compareData(flow, a, b) === 'equal');
  const isCompared = (value: AbstractValue): boolean =>
    flow.flowsTo(value).some((event) => event.kind === 'seen' && isComparedByReference(event.expr.node));
  return some.some(hasTwin) || some.some(isCompared);
}

const EQUALITIES: readonly ts.SyntaxKind[] = [
  ts.SyntaxKind.EqualsEqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsEqualsToken,
  ts.SyntaxKind.EqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsToken,
];

function isComparedByReference(node: ts.Node): boolean {
  const { parent } = outermost(node);
  if (!ts.isBinaryExpression(parent) || !EQUALITIES.includes(parent.operatorToken.kind)) return false;
  return !isNullish(parent.left) && !isNullish(parent.right);
}
