import ts from 'typescript';
import { mayPrecede, mayRepeat } from '../../analysis/cfg/index.js';
import type { Need, RepeatedSearch } from '../../analysis/checks/no-search-in-loop/index.js';
import { changesKeys } from '../../analysis/checks/no-search-in-loop/needs.js';
import type { KeyedSearch } from '../../analysis/checks/no-search-in-loop/repetition.js';
import { arrayMethod, callOn, type Growth, growthAt, mentionsOf } from '../../analysis/collections/scans/arrays.js';
import { iterationOf } from '../../analysis/collections/scans/iteration.js';
import { type Search, yieldOf } from '../../analysis/collections/scans/search.js';
import { isPure } from '../../analysis/effects/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import {
  emptyEnvironment,
  type Equation,
  freeNamesOf,
  lastFieldOf,
  printAt,
  replaceSubject,
  type SourceTerm,
  Subject,
  subtermsOf,
  termOf,
  withLiteralsRead,
} from '../../analysis/symbolic/index.js';
import {
  accessedName,
  contains,
  findAll,
  isAccess,
  isThis,
  isTyped,
  isWritten,
  nameOf,
  outermost,
  scopeOf,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { isEmptyArray, isNewObject, isReference, methodCall } from '../../analysis/syntax/patterns.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import type { Edit } from '../edit.js';
import { type FixContext, importCore } from '../imports.js';
import { freeName, newVariable } from '../names.js';
import { assuming, combine, doubt, type Proposal } from '../proposal.js';
import { arrowFrom, indentUnitOf, styleOf } from '../style.js';
import { anchorOf, canHoist, insertAfter, insertBefore } from './hoisting.js';
import { negate, receiverText, rewriteExpression } from './rewrite.js';

/** A set or a map of an array's keys, and how to write its parts. */
interface Index {
  readonly name: string;
  readonly need: Need;
  readonly list: ts.Expression;
  /** The last match is wanted, and not the first. */
  readonly takesLast: boolean;
  /** The name for an element in new code, and the key of that element. */
  readonly element: string;
  readonly key: string;
  /** `Set`, `Map`, or the local name of `HashSet` or `HashMap`, with the instance that those take. */
  readonly type: string;
  readonly instance: string | undefined;
  /** The array is certain to be empty before the loop. */
  readonly startsEmpty: boolean;
}

/** Builds a set or a map before the loop, asks it in place of each search, and keeps it up where the loop pushes. */
export function indexBeforeLoop(context: FixContext, found: RepeatedSearch): Proposal | undefined {
  const { flow, program } = context.analysis;
  const { searches, repetition, need } = found;
  const [{ search, keys }] = searches;
  if (repetition.by === 'recursion' || repetition.by === 'caller' || !searches.every(isReplaceable)) return undefined;
  if (searches.some((other) => takesLast(other.search) !== takesLast(search) && need !== 'presence')) return undefined;
  const list = search.source;
  if (isEvolving(program, list) || (need === 'matches' && !isReference(list))) return undefined;

  const anchor = repetition.repeaters
    .flatMap((repeater) => anchorOf(repeater) ?? [])
    .findLast((each) =>
      searches.every((other) => contains(each, other.search.node) && canHoist(program, other.search.source, each)),
    );
  const pushes = anchor && pushesIn(program, found, anchor);
  if (!anchor || !pushes) return undefined;

  const element = elementNameOf(flow, search, anchor);
  const key = keyText(
    keys.map((each) => printAt(program, each.element, anchor, { subject: Subject.element, name: element })),
  );
  const hashed = need === 'presence' ? 'HashSet' : 'HashMap';
  const core = keys.length > 1 ? importCore(context, anchor, [hashed, 'Hash']) : undefined;
  const type = core?.local(hashed) ?? hashed.slice('Hash'.length);
  if (key === undefined || (!core && program.variables.visibleAt(anchor, type))) return undefined;
  const index: Index = {
    name: indexNameOf(list, keys, need),
    need,
    list,
    takesLast: takesLast(search),
    element,
    key,
    type,
    instance: core && `${core.local('Hash')}.array(${core.local('Hash')}.identity)`,
    startsEmpty: isEmptyAt(program, list, anchor),
  };

  const lookups = searches.map((each) => lookupFor(program, index, each));
  const updates = pushes.map((push) => updateFor(flow, index, keys, push));
  if (!lookups.every((each) => each !== undefined) || !updates.every((each) => each !== undefined)) return undefined;
  return combine(
    doubt(
      'coercion',
      keys.some(({ operator }) => operator === '=='),
    ),
    doubt('unchanged'),
    core ?? assuming(),
    { edits: [...insertBefore(anchor, declarationOf(index, search)), ...updates.flat()] },
    ...lookups,
  );
}

/** Whether a call of an array's own method asks for the key and nothing else. */
function isReplaceable({ search, keys }: KeyedSearch): boolean {
  const { node, answer, equations, isDelegated, method } = search;
  if (answer.kind === 'action' || isDelegated || yieldOf(method) === undefined) return false;
  if (keys.length < equations.length || keys.some(({ operator }) => operator === 'deep')) return false;
  const narrows =
    findAll(node, ts.isTypePredicateNode).length > 0 || methodCall(node)?.node.typeArguments !== undefined;
  return !narrows && !ts.isOptionalChain(node);
}

function takesLast({ method }: Search): boolean {
  return /last/i.test(method);
}

/** In TypeScript, `const found = []` has no type until something is pushed. */
function isEvolving({ variables }: ProgramIndex, list: ts.Node): boolean {
  const declaration = ts.isIdentifier(list) ? variables.of(list)?.declaration : undefined;
  if (!declaration || !isTyped(list) || !ts.isVariableDeclaration(declaration) || declaration.type) return false;
  return (
    declaration.initializer !== undefined &&
    ts.isArrayLiteralExpression(declaration.initializer) &&
    isEmptyArray(declaration.initializer)
  );
}

function isEmptyAt(program: ProgramIndex, list: ts.Node, anchor: ts.Node): boolean {
  const value = program.variables.constantOf(list);
  const isFresh = isEmptyArray(value) && scopeOf(value) === scopeOf(anchor) && !mayRepeat(anchor, value);
  return (
    isFresh &&
    mentionsOf(program, list).every(
      (mention) =>
        contains(anchor, mention) ||
        (scopeOf(mention) === scopeOf(anchor) && !mayPrecede(mention, anchor, { avoiding: [value] })),
    )
  );
}

/** The pushes of one item each by which the loop changes the array. None if it changes the array or a key in any other way. */
function pushesIn(program: ProgramIndex, { searches, need }: RepeatedSearch, anchor: ts.Node): Growth[] | undefined {
  const [{ search, keys }] = searches;
  if (changesKeys(keys, anchor)) return undefined;

  const pushes: Growth[] = [];
  for (const mention of mentionsOf(program, search.source).filter((each) => contains(anchor, each))) {
    const growth = growthAt(mention);
    const { parent } = outermost(mention);
    if (growth?.how === 'push' && ts.isExpressionStatement(growth.node.parent)) pushes.push(growth);
    else if (isWritten(mention) || arrayMethod(callOn(mention)?.method)?.mutates) return undefined;
    else if (isAccess(parent) && isWritten(parent)) {
      // An upsert stores an element with the same key at the position that it found.
      const position = ts.isElementAccessExpression(parent) && program.variables.constantOf(parent.argumentExpression);
      if (need !== 'position' || position !== search.node) return undefined;
    }
  }
  return need === 'matches' && pushes.length > 0 ? undefined : pushes;
}

/** The predicate's own name for the element, if the key can be written with it. */
function elementNameOf(flow: Flow, { node, source }: Search, anchor: ts.Node): string {
  const [name] = iterationOf(flow, node)?.names ?? [];
  const isFree =
    name && ts.isIdentifier(name) && !freeNamesOf(flow.program, source).some(({ text }) => text === name.text);
  return isFree ? name.text : freeName(anchor.getSourceFile(), 'each', 'element');
}

/** `usersById`, `tagsSet` or `orderPositions`. */
function indexNameOf(list: ts.Expression, keys: readonly Equation[], need: Need): string {
  const node = unwrap(list);
  const base = (isAccess(node) ? accessedName(node) : nameOf(node))?.replace(/^#/, '') ?? '';
  const fields = keys.map(({ element }) => lastFieldOf(element)?.name ?? '');
  const isNamed = fields.every((field) => /^[A-Za-z_]\w*$/.test(field));
  const by = isNamed ? fields.map((field) => field.charAt(0).toUpperCase() + field.slice(1)).join('And') : '';
  const suffix = {
    presence: `${by}Set`,
    position: `${by}Positions`,
    element: `By${by || 'Key'}`,
    matches: `By${by || 'Key'}`,
  }[need];
  return newVariable(list, (/^[A-Za-z_$][\w$]*$/.test(base) ? base : 'items') + suffix);
}

/** A key of several parts is an array of them. */
function keyText(parts: readonly (string | undefined)[]): string | undefined {
  if (parts.includes(undefined) || parts[0]?.startsWith('{')) return undefined;
  return parts.length > 1 ? `[${parts.join(', ')}]` : parts[0];
}

function declarationOf(index: Index, search: Search): string[] {
  const { name, need, list, element, key } = index;
  const file = list.getSourceFile();
  const { semicolon } = styleOf(file);
  const contents = index.startsEmpty || need === 'matches' ? undefined : contentsOf(index);
  const args = index.instance === undefined ? (contents ?? '') : `${contents ?? '[]'}, ${index.instance}`;
  const declaration = `const ${name} = new ${index.type}${isTyped(list) ? typeArgumentsOf(index, search) : ''}(${args})${semicolon}`;
  if (need !== 'matches') return [declaration];
  const unit = indentUnitOf(file);
  const group = freeName(file, 'group', 'matches');
  return [
    declaration,
    `for (const ${element} of ${list.getText()}) {`,
    `${unit}const ${group} = ${name}.get(${key})${semicolon}`,
    `${unit}if (${group}) ${group}.push(${element})${semicolon}`,
    `${unit}else ${name}.set(${key}, [${element}])${semicolon}`,
    '}',
  ];
}

/** A map keeps the last entry for a key, so the entries are reversed where the search finds the first. */
function contentsOf({ need, list, element, key, takesLast: isLast }: Index): string {
  if (need === 'presence')
    return key === element
      ? list.getText()
      : `${receiverText(list)}.map(${arrowFrom(list.getSourceFile(), element)}${key})`;
  const position = freeName(list.getSourceFile(), 'position', 'at');
  const [parameters, value] = need === 'position' ? [`${element}, ${position}`, position] : [element, element];
  const isUntyped = isTyped(list) && need === 'element' && !hasTypeName(list);
  const entry = `[${key}${isUntyped ? ' as unknown' : ''}, ${value}]${isTyped(list) ? ' as const' : ''}`;
  return `${receiverText(list)}.map((${parameters}) => ${entry})${isLast ? '' : '.reverse()'}`;
}

/** Whether `typeof` can be applied to an expression as it is written. */
function hasTypeName(list: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(list))
    return ts.isIdentifier(list.name) && !list.questionDotToken && hasTypeName(list.expression);
  return ts.isIdentifier(list) || isThis(list);
}

/** `===` accepts a needle of a wider type than the keys, and so must the index. `includes` does not. */
function typeArgumentsOf({ need, list, instance, startsEmpty }: Index, { repeated }: Search): string {
  const key = instance === undefined ? 'unknown' : 'readonly unknown[]';
  if (need === 'presence') return repeated.length === 0 && !startsEmpty ? '' : `<${key}>`;
  if (need === 'position') return `<${key}, number>`;
  return hasTypeName(list) ? `<${key}, (typeof ${list.getText()})[number]${need === 'matches' ? '[]' : ''}>` : '';
}

function lookupFor(program: ProgramIndex, { name, need }: Index, { search, keys }: KeyedSearch): Proposal | undefined {
  const { node, answer } = search;
  const key = keyText(keys.map(({ needle }) => printAt(program, needle, node)));
  if (key === undefined) return undefined;
  if (answer.kind === 'presence' && need === 'presence') {
    return rewriteExpression(answer.node, negate({ text: `${name}.has(${key})`, binds: 'call' }, answer.isNegated));
  }
  const found = `${name}.get(${key})`;
  if (need === 'element') return rewriteExpression(node, { text: found, binds: 'call' });
  if (need === 'position') return rewriteExpression(node, { text: `${found} ?? -1`, binds: 'loose' });
  // `filter` gives a new array each time, which its user may change.
  const isOnlyRead = answer.kind !== 'matches' && answer.kind !== 'stored';
  return rewriteExpression(
    node,
    isOnlyRead ? { text: `${found} ?? []`, binds: 'loose' } : { text: `${found}?.slice() ?? []`, binds: 'loose' },
  );
}

function updateFor(flow: Flow, index: Index, keys: readonly Equation[], { node, item }: Growth): Edit[] | undefined {
  const { name, need, list } = index;
  const added = termOf(item, emptyEnvironment(flow));
  const parts = keys.map(({ element }) => withLiteralsRead(replaceSubject(element, Subject.element, added)));
  const key = keyText(parts.map((part) => printAt(flow.program, part, node)));
  // The key is worked out a second time, which must not run the item's own calls again.
  const runsAgain = (part: SourceTerm): boolean =>
    subtermsOf(part).some(
      (term) => contains(item, term.node) && ts.isCallOrNewExpression(term.node) && !isPure(flow, term.node),
    );
  if (key === undefined || parts.some(runsAgain) || parts.some((part) => isNewObject(part.node))) return undefined;

  const { semicolon } = styleOf(node.getSourceFile());
  if (need === 'presence') return insertAfter(node.parent, `${name}.add(${key})${semicolon}`);
  const last = `${receiverText(list)}.length - 1`;
  const stored = ts.isIdentifier(item) ? item.text : `${receiverText(list)}[${last}]${isTyped(node) ? '!' : ''}`;
  const store = `${name}.set(${key}, ${need === 'position' ? last : stored})${semicolon}`;
  return insertAfter(node.parent, index.takesLast ? store : `if (!${name}.has(${key})) ${store}`);
}
