import ts from 'typescript';
import type { FailedSearch } from '../analysis/collections/keys/searches.js';
import { findAll, unwrap } from '../analysis/syntax/nodes.js';
import { insert, replace } from './edit.js';
import { writeEquality } from './equality.js';
import { type FixContext, importCore } from './imports.js';
import { freeName } from './names.js';
import { assuming, combine, type Proposal } from './proposal.js';
import { arrowFrom } from './style.js';

const BY_PREDICATE: Readonly<Record<string, string>> = {
  includes: 'some',
  indexOf: 'findIndex',
  lastIndexOf: 'findLastIndex',
};

/** Turns `list.includes(key)` into `list.some((each) => instance.equals(each, key))`. */
export function searchByValue(context: FixContext, { call, plan }: FailedSearch): Proposal | undefined {
  const search = searchAt(call);
  if (!plan || !search) return undefined;
  const core = importCore(context, call, ['Hash']);
  const instance = writeEquality(plan.equality, core.local('Hash'), search.file);
  return combine(
    assuming({ kind: 'keys', plan, isHashed: false }),
    core,
    search.around(`${instance}.equals(${search.each}, `, ')'),
  );
}

/** Turns `list.includes(key)` into `list.some((each) => each.equals(key))`. In `equals`, `$a` and `$b` are the two. */
export function searchByEquality(call: ts.CallExpression | ts.NewExpression, equals: string): Proposal | undefined {
  const search = ts.isCallExpression(call) ? searchAt(call) : undefined;
  if (!search) return undefined;
  const [before = '', after = ''] = equals.replaceAll('$a', search.each).split('$b');
  const isOperand = !after.startsWith(')');
  const needsParentheses = isOperand && !ts.isLeftHandSideExpression(search.key);
  return needsParentheses ? search.around(`${before}(`, `)${after}`) : search.around(before, after);
}

interface Search {
  readonly file: ts.SourceFile;
  readonly key: ts.Expression;
  /** A free name for the element. */
  readonly each: string;
  /** Makes it a search by a predicate, whose text goes around the key. */
  around(before: string, after: string): Proposal;
}

/** None if the key cannot move into a closure. */
function searchAt(call: ts.CallExpression): Search | undefined {
  const callee = unwrap(call.expression);
  const [key, ...more] = call.arguments;
  if (!key || more.length > 0 || ts.isSpreadElement(key) || !ts.isPropertyAccessExpression(callee)) return undefined;
  const byPredicate = BY_PREDICATE[callee.name.text];
  const parts = findAll(key, ts.isExpression);
  if (!byPredicate || parts.some((part) => ts.isAwaitExpression(part) || ts.isYieldExpression(part))) return undefined;

  const file = call.getSourceFile();
  const each = freeName(file, 'each', 'element');
  const around = (before: string, after: string): Proposal => ({
    edits: [
      replace(callee.name, byPredicate),
      insert(file, key.getStart(), arrowFrom(file, each) + before),
      insert(file, key.end, after),
    ],
    premises: [{ kind: 'closure', expression: key }],
  });
  return { file, key, each, around };
}
