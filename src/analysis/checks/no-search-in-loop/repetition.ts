import ts from 'typescript';
import { mayRepeat } from '../../cfg/index.js';
import { isAccumulator } from '../../collections/scans/accumulations.js';
import { arrayMethod, callOn, growthAt, mentionsOf } from '../../collections/scans/arrays.js';
import { callAround, isSorting, repeatersOf } from '../../collections/scans/iteration.js';
import { functionAround, recursesOver, usesOfFunction } from '../../collections/scans/recursion.js';
import { arrayMethodOf, type Search } from '../../collections/scans/search.js';
import { hasFixedRounds, isFixed } from '../../collections/scans/sizes.js';
import { placeNamedBy } from '../../pointsto/access-paths.js';
import { dependsOn, type Equation, freeNamesOf, freeTermsOf, type SourceTerm, Subject } from '../../symbolic/index.js';
import { holderOf } from '../../syntax/holders.js';
import { isForeign } from '../../syntax/modules.js';
import {
  callOf,
  contains,
  type FunctionNode,
  isAccess,
  isAround,
  isWritten,
  nameOf,
  outermost,
  parametersOf,
  scopeOf,
  unwrap,
} from '../../syntax/nodes.js';
import { isBinary, isGlobalCall, isReference, methodCall, numberOf } from '../../syntax/patterns.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { bodyOf } from '../../syntax/syntax-index.js';
import { growsIn } from './needs.js';

/** A search, with the equations whose needle is new in each round. The others only narrow it down. */
export interface KeyedSearch {
  readonly search: Search;
  readonly keys: readonly Equation[];
}

/** How a search comes to run many times over one array. */
export interface Repetition {
  readonly by: 'loop' | 'comparator' | 'recursion' | 'caller' | 'numbering';
  /** The loops and the calls for each element that all see the same array, from the inside out. */
  readonly repeaters: readonly ts.Node[];
  /** The outermost of those, or else the function that recurses or is called in a loop. */
  readonly extent: ts.Node;
  readonly keys: readonly Equation[];
}

/** As `repeatersOf`, and also the sorts, the `Array.from` and the library functions that call back for each element. */
export function repeatersAround(program: ProgramIndex, node: ts.Node): ts.Node[] {
  const repeaters = repeatersOf(node);
  const scope = scopeOf(repeaters.at(-1) ?? node);
  const call = scope && repeatingCall(program, scope);
  return call ? [...repeaters, call, ...repeatersAround(program, call)] : repeaters;
}

/** The call that is given a function, and calls it for each element of a list. */
function repeatingCall(program: ProgramIndex, callback: ts.Node): ts.CallExpression | undefined {
  const argument = outermost(callback);
  const node = argument.parent;
  if (!ts.isCallExpression(node)) return undefined;
  const call = methodCall(node);
  if (call && node.arguments[0] === argument && (isSorting(call.method) || callAround(argument))) return node;
  if (node.arguments[1] !== argument) return undefined;
  const resolved = program.modules.resolve(node.expression);
  const isLibrarys = isForeign(resolved) && arrayMethodOf(resolved) !== undefined;
  return isLibrarys || (call && isGlobalCall(program, call, 'Array', 'from')) ? node : undefined;
}

/** A test on syntax alone, which rules out most searches before their predicates are read. */
export function mayBeRepeated(program: ProgramIndex, node: ts.Node): boolean {
  if (repeatersAround(program, node).length > 0) return true;
  const code = functionAround(node);
  if (!code) return false;
  if (isNumbering(node)) return true;
  return usesThroughCallers(program, code).some(
    (use) => contains(code, use) || repeatersOfUse(program, use).length > 0,
  );
}

/** How many functions of one file may lie between a loop and its search, as `addAll`, `add` and `has` do. */
const DEEPEST_CALLER = 3;

function usesThroughCallers(program: ProgramIndex, code: FunctionNode, depth = 1): ts.Node[] {
  const uses = usesOfFunction(program, code);
  const forwards = (use: ts.Node): FunctionNode | [] => {
    const caller =
      depth < DEEPEST_CALLER && repeatersOfUse(program, use).length === 0 ? functionAround(use) : undefined;
    const given = caller ? (callOf(use)?.arguments ?? []).map((each) => placeNamedBy(program, each)?.root) : [];
    return caller && caller !== code && parametersOf(caller).some((each) => given.includes(each)) ? caller : [];
  };
  return [
    ...uses,
    ...[...new Set(uses.flatMap(forwards))].flatMap((each) => usesThroughCallers(program, each, depth + 1)),
  ];
}

/** A function that returns `this.names.indexOf(name)` is called for each thing that it numbers. */
function isNumbering(node: ts.Node): boolean {
  const holder = holderOf(node);
  const name = holder && ts.isVariableDeclaration(holder) ? nameOf(holder.name) : undefined;
  const isResult = (each: ts.Node): boolean => unwrap(each) === node || (name !== undefined && nameOf(each) === name);
  const code = functionAround(node);
  const isIndex = /^(?:indexOf|findIndex)$/.test(methodCall(node)?.method ?? '');
  return isIndex && code !== undefined && bodyOf(code).returns.some(isResult);
}

function repeatersOfUse(program: ProgramIndex, use: ts.Node): ts.Node[] {
  const passed = repeatingCall(program, use);
  if (passed) return [passed, ...repeatersAround(program, passed)];
  return callOf(use) ? repeatersAround(program, use) : [];
}

export function repetitionOf(program: ProgramIndex, search: Search): Repetition | undefined {
  if (search.answer.kind === 'action' && search.answer.iteration.isPartial && !startsAtZero(search.node))
    return undefined;
  const all = repeatersAround(program, search.node);
  const repeaters = whileInvariant(all, (repeater) => isInvariant(program, search.source, repeater));
  const extent = repeaters.at(-1);
  const keys = extent ? keysIn(program, search, extent, repeaters[0] ?? extent) : [];
  if (extent && keys.length > 0 && repeaters.some((repeater) => runsOften(program, repeater, search.node))) {
    const isComparator = isSorting(methodCall(repeaters[0] ?? extent)?.method ?? '');
    return { by: isComparator ? 'comparator' : 'loop', repeaters, extent, keys };
  }
  return repeaters.length === all.length ? repetitionByCalls(program, search) : undefined;
}

/** `for (let j = 0, n = list.length; j < n; j++)` is no partial search for this purpose. */
function startsAtZero(loop: ts.Node): boolean {
  if (!ts.isForStatement(loop) || !loop.initializer || !ts.isVariableDeclarationList(loop.initializer)) return false;
  const [counter, bound] = loop.initializer.declarations;
  return numberOf(counter?.initializer) === 0 && bound !== undefined;
}

function whileInvariant(repeaters: readonly ts.Node[], holds: (repeater: ts.Node) => boolean): readonly ts.Node[] {
  const end = repeaters.findIndex((repeater) => !holds(repeater));
  return end < 0 ? repeaters : repeaters.slice(0, end);
}

function runsOften(program: ProgramIndex, repeater: ts.Node, node: ts.Node): boolean {
  const isOwnLoop = ts.isIterationStatement(repeater, false) && scopeOf(repeater) === scopeOf(node);
  return !hasFixedRounds(program, repeater) && (!isOwnLoop || mayRepeat(node));
}

/** The search is in a function that recurses, or that its own file calls in a loop, over one array. */
function repetitionByCalls(program: ProgramIndex, search: Search): Repetition | undefined {
  const code = functionAround(search.node);
  const root = placeNamedBy(program, search.source)?.root;
  const keys = code && root ? keysIn(program, search, code, code) : [];
  if (!code || !root || keys.length === 0) return undefined;
  if (recursesOver(program, code, search.source)) return { by: 'recursion', repeaters: [], extent: code, keys };

  const position = parametersOf(code).findIndex((parameter) => parameter === root);
  if (position < 0 && isAround(code, root)) return undefined;
  if (position < 0 && isNumbering(search.node) && growsIn(program, search, code))
    return { by: 'numbering', repeaters: [], extent: code, keys };
  for (const use of position < 0 ? usesThroughCallers(program, code) : usesOfFunction(program, code)) {
    const list = position < 0 ? search.source : callOf(use)?.arguments[position];
    if (!list || isFixed(program, list)) continue;
    const repeaters = whileInvariant(repeatersOfUse(program, use), (each) => isInvariant(program, list, each));
    if (repeaters.some((each) => runsOften(program, each, use))) return { by: 'caller', repeaters, extent: code, keys };
  }
  return undefined;
}

/** The equations that an index could answer: the same key of each element, against a needle that changes. */
function keysIn(
  program: ProgramIndex,
  { equations }: Search,
  outermostLoop: ts.Node,
  innermostLoop: ts.Node,
): Equation[] {
  const varies = (term: SourceTerm, loop: ts.Node): boolean =>
    freeTermsOf(term).some(({ node }) => !isInvariant(program, node, loop));
  return equations.filter(
    ({ element, needle }) =>
      dependsOn(element, Subject.element) && !varies(element, innermostLoop) && varies(needle, outermostLoop),
  );
}

const LONGEST_CHAIN = 6;

/** Whether an expression has one value in all the rounds of a loop. An array counts as one while it grows and shrinks. */
export function isInvariant(program: ProgramIndex, expression: ts.Node, loop: ts.Node, depth = 0): boolean {
  const isReplaced = (place: ts.Node): boolean =>
    mentionsOf(program, place).some(
      (mention) => isWritten(mention) && isAround(loop, mention) && !isUpdate(program, mention),
    );
  if (isAccess(unwrap(expression)) && isReplaced(expression)) return false;
  const names = new Map(
    freeNamesOf(program, expression).map((name) => [program.variables.of(name) ?? name.text, name]),
  );
  return [...names.values()].every((name) => {
    const declaration = program.variables.of(name)?.declaration;
    if (isReplaced(name)) return false;
    if (!declaration || !isAround(loop, declaration) || isAccumulator(declaration, loop)) return true;
    const value = program.variables.constantOf(name);
    const isCopy = value !== name && (isReference(value) || !isDrawn(value));
    return isCopy && depth < LONGEST_CHAIN && isInvariant(program, value, loop, depth + 1);
  });
}

/** `list = [...list, item]`, or `list = list.filter(…)`. */
function isUpdate(program: ProgramIndex, target: ts.Node): boolean {
  const { parent } = outermost(target);
  if (!isBinary(parent, ts.SyntaxKind.EqualsToken)) return false;
  return mentionsOf(program, target).some(
    (mention) =>
      contains(parent.right, mention) && (growthAt(mention) !== undefined || callOn(mention)?.method === 'filter'),
  );
}

/** A call such as `queue.shift()` or `reader.next()` may give something new each time. Only a copy is certain not to. */
function isDrawn(value: ts.Node): boolean {
  const model = arrayMethod(methodCall(value)?.method);
  return model?.returns !== 'Array' || model.mutates === true;
}
