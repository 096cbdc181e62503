import ts from 'typescript';
import type { Collection } from '../../analysis/collections/collection.js';
import { equivalenceClassOf } from '../../analysis/collections/equivalence.js';
import { callOn } from '../../analysis/collections/scans/arrays.js';
import { holderOf, isHolder } from '../../analysis/syntax/holders.js';
import { accessedName, isAccess, isFunction, isThis, outermost, unwrap } from '../../analysis/syntax/nodes.js';
import { isGlobalCall, isReference, methodCall, resultOf } from '../../analysis/syntax/patterns.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { declaredTypeOf, isLibraryType } from '../../analysis/types/index.js';
import { type Edit, insert, replace } from '../edit.js';
import type { FixContext } from '../imports.js';
import { assuming, combine, doubt, type Proposal } from '../proposal.js';
import { receiverText } from '../scans/rewrite.js';
import { keyed, type KeyForm, writeKeyFunction } from './key-form.js';

/** What the collection is, and becomes. A set whose elements are read becomes a map from each key to its element. */
type Role = 'set' | 'map' | 'elements';

/**
 * Keys a native collection by a primitive, which needs no dependency. None unless each use has a plain counterpart.
 *
 *     seen.has(id)        // seen.has(id.toHexString())
 *     [...new Set(ids)]   // [...new Map(ids.map((each) => [each.toHexString(), each])).values()]
 */
export function rekey({ analysis }: FixContext, collection: Collection, form: KeyForm): Proposal | undefined {
  const { flow, program } = analysis;
  const { allocation, type, uses } = collection;
  const made = allocation.at.node;
  const isNative = allocation.kind === 'result' && /^(?:Set|Map)$/.test(allocation.name);
  if (!isNative || !ts.isNewExpression(made) || equivalenceClassOf(analysis, collection).length > 1) return undefined;
  if (uses.some(({ kind }) => kind === 'escape')) return undefined;

  const isRead = uses.some(({ kind }) => kind === 'iterate');
  const role: Role = type.collection === 'map' ? 'map' : isRead ? 'elements' : 'set';
  const mentions = new Set(flow.flowsTo(allocation).flatMap((event) => (event.kind === 'seen' ? event.expr.node : [])));
  const parts = [
    role === 'elements' ? [replace(made.expression, 'Map')] : [],
    retyped(made, role, form),
    ...annotationsOf(program, made).map((annotation) => reannotated(annotation, role, form)),
    ...(made.arguments ?? []).map((contents) => rekeyedContents(program, contents, role, form)),
    ...[...mentions].map((mention) => rekeyedUse(program, mention, mention === made, role, form)),
  ];
  if (!parts.every((edits) => edits !== undefined)) return undefined;
  const seen = [...mentions].map((name) => ({ kind: 'seen', name }) as const);
  return combine({ edits: parts.flat() }, doubt('design'), assuming(...seen));
}

/** The type of the variable or the field that a new collection is put in. */
function annotationsOf({ variables, classes }: ProgramIndex, made: ts.Node): ts.TypeNode[] {
  const holder = holderOf(made);
  let declarations: readonly ts.Node[] = holder && isHolder(holder) ? [holder] : [];
  if (holder && ts.isIdentifier(holder)) declarations = variables.of(holder)?.declarations ?? [];
  else if (holder && isAccess(holder) && isThis(holder.expression)) {
    const owner = classes.ownerOfThis(holder);
    declarations = (ts.isClassLike(owner) ? classes.membersOf(owner).get(accessedName(holder) ?? '') : []) ?? [];
  }
  return declarations.flatMap((each) => (isHolder(each) && !ts.isPropertyAssignment(each) ? (each.type ?? []) : []));
}

function reannotated(type: ts.TypeNode, role: Role, form: KeyForm): Edit[] | undefined {
  const name = ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) ? type.typeName : undefined;
  if (!name || !ts.isTypeReferenceNode(type) || !/^(?:Readonly)?(?:Set|Map)$/.test(name.text)) return undefined;
  return [
    ...(role === 'elements' ? [replace(name, name.text.replace('Set', 'Map'))] : []),
    ...retyped(type, role, form),
  ];
}

function retyped({ typeArguments }: ts.NewExpression | ts.TypeReferenceNode, role: Role, form: KeyForm): Edit[] {
  const [key] = typeArguments ?? [];
  if (!key) return [];
  return [
    role === 'elements' ? insert(key.getSourceFile(), key.getStart(), `${form.type}, `) : replace(key, form.type),
  ];
}

function rekeyedContents(
  program: ProgramIndex,
  contents: ts.Expression,
  role: Role,
  form: KeyForm,
): Edit[] | undefined {
  const file = contents.getSourceFile();
  const items = role === 'elements' ? undefined : itemsOf(contents);
  if (role === 'map') {
    const keys = items?.map(unwrap).map((pair) => (ts.isArrayLiteralExpression(pair) ? pair.elements[0] : undefined));
    const isPlain = (key: ts.Expression | undefined): key is ts.Expression =>
      key !== undefined && !ts.isSpreadElement(key);
    return keys?.every(isPlain) ? keys.flatMap((key) => keyed(key, form)) : undefined;
  }
  if (items) return items.flatMap((item) => keyed(item, form));
  const convert = writeKeyFunction(file, form, role === 'elements');
  const isArray = isLibraryType(declaredTypeOf(program, contents), 'Array') && ts.isLeftHandSideExpression(contents);
  return isArray
    ? [insert(file, contents.end, `.map(${convert})`)]
    : [insert(file, contents.getStart(), 'Array.from('), insert(file, contents.end, `, ${convert})`)];
}

/** The expressions that give the items of `[a, b]` or of `rows.map((row) => row.id)`. */
function itemsOf(list: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(list)) return list.elements.some(ts.isSpreadElement) ? undefined : list.elements;
  const call = ts.isCallExpression(list) && !list.typeArguments ? methodCall(list) : undefined;
  const [callback] = call?.method === 'map' ? call.args : [];
  const result = callback && isFunction(callback) && !callback.type ? resultOf(callback) : undefined;
  return result && [result];
}

function rekeyedUse(
  program: ProgramIndex,
  mention: ts.Node,
  isMade: boolean,
  role: Role,
  form: KeyForm,
): Edit[] | undefined {
  const file = mention.getSourceFile();
  const { parent } = mention;
  if (outermost(mention) !== mention)
    return ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) ? [] : undefined;
  // In an object or an argument it may meet a declared type, which would have to change too.
  const holder = isMade ? holderOf(mention) : undefined;
  if (holder) return ts.isPropertyAssignment(holder) || ts.isParameter(holder) ? undefined : [];
  if (ts.isExpressionStatement(parent) || (isAccess(parent) && accessedName(parent) === 'size')) return [];

  const from = methodCall(parent);
  const isCopied = from?.args[0] === mention && isGlobalCall(program, from, 'Array', 'from');
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || isCopied)
    return role === 'elements' ? [insert(file, mention.end, '.values()')] : undefined;

  const call = callOn(mention);
  const [first] = call?.args ?? [];
  if (call?.method === 'clear' || call?.method === 'values') return [];
  if (!call || !first || ts.isSpreadElement(first) || !ts.isPropertyAccessExpression(parent)) return undefined;
  if (call.method === 'forEach') return isFunction(first) && first.parameters.length < 2 ? [] : undefined;
  if (call.method !== 'add' || role === 'set')
    return /^(?:add|has|get|set|delete)$/.test(call.method) ? keyed(first, form) : undefined;
  if (!isReference(first)) return undefined;
  const key = form.before + receiverText(first) + form.after;
  return [replace(parent.name, 'set'), insert(file, first.getStart(), `${key}, `)];
}
