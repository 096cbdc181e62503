import ts from 'typescript';
import type { Lookup } from '../../analysis/checks/no-linear-lookup/index.js';
import { type Presence, presenceAt, readsOfHolder, stepAfter } from '../../analysis/collections/scans/answer.js';
import { isAlwaysTruthy, isNeverNullish, type Operand } from '../../analysis/collections/scans/domain.js';
import { type Part, partOf } from '../../analysis/collections/scans/walk.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { boundTerm, fieldTerm, Subject } from '../../analysis/symbolic/index.js';
import { isTyped, outermost } from '../../analysis/syntax/nodes.js';
import { isReference } from '../../analysis/syntax/patterns.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import type { Access } from './access.js';
import { rewriteLoop } from './loops.js';
import { negate, rewriteExpression } from './rewrite.js';

/** Gives the code what it took from a scan, by a lookup. */
export function rewriteAnswer(flow: Flow, lookup: Lookup, access: Access): Proposal | undefined {
  const { answer, method } = lookup.search;
  const presence = (test: Presence): Proposal => doubt('falsy', !holds(flow, lookup, test));
  switch (answer.kind) {
    case 'action':
      return rewriteLoop(flow, lookup, answer, access);
    case 'presence':
      return combine(rewriteExpression(answer.node, negate(access.has, answer.isNegated)), presence(answer));
    case 'stored': {
      const element = method.startsWith('find') && !method.endsWith('Index') && elementPart(lookup)?.of === 'value';
      if (element) return rewriteElement(lookup, answer.node, access);
      const { parent } = outermost(answer.node);
      if (parent !== answer.node.parent || !ts.isVariableDeclaration(parent) || parent.type) return undefined;
      const name = { text: parent.name.getText(), binds: 'call' } as const;
      const tests = answer.tests.map((test) =>
        combine(rewriteExpression(test.node, negate(name, test.isNegated)), presence(test)),
      );
      return combine(rewriteExpression(answer.node, access.has), ...tests);
    }
    case 'element':
      return rewriteElement(lookup, answer.node, access) ?? rewriteEntry(flow, lookup, answer.node, access);
    case 'count':
      return lookup.walk.collections.length > 1
        ? undefined
        : rewriteExpression(answer.node, { text: `Number(${access.has.text})`, binds: 'call' });
    default:
      return undefined;
  }
}

function elementPart({ search, walk, keyed }: Lookup, step?: string): Part | undefined {
  const element = boundTerm(Subject.element, search.node);
  const part = partOf(
    step === undefined ? element : fieldTerm(element, step, search.node),
    walk,
    keyed.kind,
    search.method,
  );
  return part?.path.length === 0 ? part : undefined;
}

/** Whether what a test takes for granted is so. An entry, and an object whose fields were read, is always truthy. */
function holds(flow: Flow, lookup: Lookup, { assumes }: Presence): boolean {
  if (assumes === 'unique') return lookup.walk.collections.length === 1;
  if (!assumes || lookup.kind !== 'key' || elementPart(lookup)?.of === 'entry') return true;
  const operands: Operand[] = [lookup.equation.needle, lookup.equation.element];
  return operands.some((operand) => (assumes === 'truthy' ? isAlwaysTruthy : isNeverNullish)(flow, operand));
}

/** Builds the entry anew for a variable that is only tested and indexed, so that its exact type cannot matter. */
function rewriteEntry(flow: Flow, lookup: Lookup, node: ts.Node, { has, key, value }: Access): Proposal | undefined {
  const reads = readsOfHolder(flow.program.variables, node);
  const isPlain = (read: ts.Node): boolean =>
    presenceAt(read, 'element') !== undefined || /^[01]$/.test(stepAfter(read)?.name ?? '');
  if (lookup.kind !== 'key' || elementPart(lookup)?.of !== 'entry' || !reads?.every(isPlain)) return undefined;
  if (key === undefined || value === undefined || has.binds === 'loose' || !isReference(lookup.walk.collections[0]))
    return undefined;
  if (ts.isVariableDeclaration(node.parent) && node.parent.type) return undefined;
  const entry = isTyped(node) ? `([${key}, ${value}!] as const)` : `[${key}, ${value}]`;
  return rewriteExpression(node, { text: `${has.text} ? ${entry} : undefined`, binds: 'loose' });
}

function rewriteElement(lookup: Lookup, node: ts.Node, { has, key, value, stored }: Access): Proposal | undefined {
  const part = elementPart(lookup);
  const call = (at: ts.Node, text: string | undefined): Proposal | undefined =>
    text === undefined ? undefined : rewriteExpression(at, { text, binds: 'call' });
  if (part?.of === 'value') return call(node, value);
  if (part?.of === 'key') {
    if (lookup.kind === 'fields') return call(node, stored);
    const test = has.binds === 'loose' ? `(${has.text})` : has.text;
    return key === undefined
      ? undefined
      : rewriteExpression(node, { text: `${test} ? ${key} : undefined`, binds: 'loose' });
  }
  const step = part && stepAfter(node);
  if (!step || value === undefined || elementPart(lookup, step.name)?.of !== 'value') return undefined;
  // `entry?.[1].name` skips `.name` with the entry, and `get(key).name` would not.
  const { parent } = step.node;
  if (!ts.isOptionalChain(step.node)) return call(step.node, isTyped(node) ? `${value}!` : value);
  const continues = ts.isOptionalChain(parent) && !ts.isNonNullExpression(parent) && !parent.questionDotToken;
  if (!continues) return call(step.node, value);
  return call(step.node, value + (ts.isPropertyAccessExpression(parent) ? '?' : '?.'));
}
