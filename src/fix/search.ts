import ts from 'typescript';
import { guardsOf } from '../analysis/cfg/index.js';
import type { FailedSearch } from '../analysis/collections/keys/searches.js';
import { type Effect, effectsOf } from '../analysis/effects/index.js';
import { valueTypeMadeBy, valueTypeNamed } from '../analysis/models/value-types.js';
import type { Flow } from '../analysis/pointsto/flow.js';
import { freeNamesOf } from '../analysis/symbolic/index.js';
import { isForeign } from '../analysis/syntax/modules.js';
import { contains, findAll, isAround, unwrap } from '../analysis/syntax/nodes.js';
import { insert, replace } from './edit.js';
import { writeEquality } from './equality.js';
import { type FixContext, importCore } from './imports.js';
import { freeName, newVariable } from './names.js';
import { assuming, combine, type Proposal } from './proposal.js';
import { obstacleToClosure } from './safety/closures.js';
import { anchorOf, insertBefore } from './scans/hoisting.js';
import { arrowFrom, styleOf } from './style.js';

const BY_PREDICATE: Readonly<Record<string, string>> = {
  includes: 'some',
  indexOf: 'findIndex',
  lastIndexOf: 'findLastIndex',
};

/** Turns `list.includes(key)` into `list.some((each) => instance.equals(each, key))`. */
export function searchByValue(context: FixContext, { call, plan }: FailedSearch): Proposal | undefined {
  const search = searchAt(context.analysis.flow, call);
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
export function searchByEquality(
  flow: Flow,
  call: ts.CallExpression | ts.NewExpression,
  equals: string,
): Proposal | undefined {
  const search = ts.isCallExpression(call) ? searchAt(flow, call) : undefined;
  if (!search) return undefined;
  const [before = '', after = ''] = equals.replaceAll('$a', search.each).split('$b');
  return search.around(before, after);
}

interface Search {
  readonly file: ts.SourceFile;
  /** A free name for the element. */
  readonly each: string;
  /** Makes it a search by a predicate, whose text goes around the key. */
  around(before: string, after: string): Proposal;
}

/** None if the key cannot move into a closure. */
function searchAt(flow: Flow, call: ts.CallExpression): Search | undefined {
  const callee = unwrap(call.expression);
  const [key, ...more] = call.arguments;
  if (!key || more.length > 0 || ts.isSpreadElement(key) || !ts.isPropertyAccessExpression(callee)) return undefined;
  const byPredicate = BY_PREDICATE[callee.name.text];
  const parts = findAll(key, ts.isExpression);
  if (!byPredicate || parts.some((part) => ts.isAwaitExpression(part) || ts.isYieldExpression(part))) return undefined;

  const file = call.getSourceFile();
  const each = freeName(file, 'each', 'element');
  const renamed = replace(callee.name, byPredicate);
  const anchor = obstacleToClosure(flow, key) && anchorFor(flow, call, key);
  const around = (before: string, after: string): Proposal => {
    const head = arrowFrom(file, each) + before;
    if (anchor) {
      const wanted = newVariable(call, 'wanted');
      const declaration = `const ${wanted} = ${key.getText()}${styleOf(file).semicolon}`;
      const search = [renamed, replace(key, head + wanted + after)];
      return { edits: [...insertBefore(anchor, [declaration]), ...search] };
    }
    const isLoose = !after.startsWith(')') && !ts.isLeftHandSideExpression(key);
    return {
      edits: [
        renamed,
        insert(file, key.getStart(), head + (isLoose ? '(' : '')),
        insert(file, key.end, (isLoose ? ')' : '') + after),
      ],
      premises: [{ kind: 'closure', expression: key }],
    };
  };
  return { file, each, around };
}

/** Where a key can be worked out ahead of its search: it runs whenever that code does, and the order makes no difference. */
function anchorFor(flow: Flow, call: ts.CallExpression, key: ts.Expression): ts.Node | undefined {
  const anchor = anchorOf(call);
  if (!anchor || ts.isOptionalChain(call) || key.getText().includes('\n')) return undefined;
  const isQuiet = (effect: Effect): boolean => effect.kind === 'call' && !effect.call.summary?.mutates;
  const isConditional = guardsOf(key).some(({ owner }) => contains(anchor, owner));
  const isDeclaredBetween = freeNamesOf(flow.program, key).some((name) => {
    const declaration = flow.program.variables.of(name)?.declaration;
    return declaration !== undefined && isAround(anchor, declaration);
  });
  const isPlain = !ts.isStatement(anchor) || ts.findAncestor(call, ts.isStatement) === anchor;
  // Making a value, as `new ObjectId(text)` does, changes nothing else.
  const made = ts.isCallOrNewExpression(key) ? flow.program.modules.resolve(key.expression) : undefined;
  const isValue =
    isForeign(made) && (ts.isNewExpression(key) ? valueTypeNamed(made) : valueTypeMadeBy(made)) !== undefined;
  const isInOrder = effectsOf(flow, anchor, {
    pos: anchor.pos,
    end: (isValue && ts.isCallOrNewExpression(key) ? key.arguments?.end : undefined) ?? key.end,
  }).every(isQuiet);
  return isPlain && !isConditional && !isDeclaredBetween && isInOrder ? anchor : undefined;
}
