import ts from 'typescript';
import type { Ref } from '../flow/frames.js';
import { ELEMENT } from '../libraries/ports.js';
import { accessedName, isAccess, isWritten, unwrap } from '../syntax/nodes.js';
import { aliasesOf, definitionOf } from './aliases.js';
import { assemble, readPart } from './operators.js';
import { changesTo, mayBeSorted } from './ordering.js';
import type { Reader } from './reader.js';
import { bareHole, datum, type Hole, mapHoles, mergeHoles, type Recipe, type Sample } from './recipe.js';
import { propertyNames } from './records.js';

/** The elements of an array whose length is part of the recipe, and not of the data. */
export function fixedElements({ flow }: Reader, list: Ref): Ref[] | undefined {
  const { node, frame } = definitionOf(flow.source, list);
  if (!ts.isArrayLiteralExpression(node) || node.elements.some(ts.isSpreadElement)) return undefined;
  const isInPlace = node === unwrap(list.node);
  const isData = node.elements.every((element) => ts.isLiteralExpression(element));
  // An array that is read before it is made may contain itself.
  const isEarly = frame === list.frame && list.node.pos < node.end;
  if (node.elements.length === 0 || (!isInPlace && (isData || isEarly))) return undefined;
  const isChanged =
    !isInPlace &&
    flow.origins(list).some(
      ({ value }) =>
        changesTo(flow, value).length > 0 ||
        flow.reach(value).some((touch) => {
          const access = touch.kind === 'seen' ? touch.ref.node.parent : undefined;
          return touch.kind === 'escaped' || (access && isAccess(access) && isWritten(access));
        }),
    );
  return isChanged ? undefined : node.elements.map((element) => frame.ref(element));
}

/** The recipes of `list.join(separator)`. */
export function readList(reader: Reader, at: Ref, list: Ref, separator: string): Recipe[] {
  const elements = fixedElements(reader, list);
  if (!elements) return [datum(at, 'string', listHole(reader, list, separator))];
  return assemble(
    at,
    elements.flatMap((element, index) => [index > 0 ? separator : '', readPart(reader, element)]),
  );
}

/** One hole for all the elements of an array. */
export function listHole(reader: Reader, list: Ref, separator: string): Hole {
  const { flow } = reader;
  const holes = reader.readAll(list, flow.origins(list, [ELEMENT])).map(bareHole);
  const isUniform = new Set(holes.map((hole) => hole?.normalisers.map(({ id }) => id).join())).size === 1;
  const refs = refsOfList(reader, list);
  const element: Hole =
    isUniform && holes.every((hole) => hole !== undefined)
      ? holes.reduce(mergeHoles)
      : {
          content: 'composite',
          normalisers: [],
          samples: namesListedBy(reader, refs.at(-1) ?? list),
          isClosed: false,
          refs: [],
        };
  const isSorted = mayBeSorted(flow, list) || sortsInChain(reader, list);
  return { ...element, separator, isSorted, refs };
}

/** The names whose order is that of `Object.keys(object)` or `Object.entries(object)`. */
function namesListedBy(reader: Reader, list: Ref): readonly Sample[] {
  const [target] = reader.flow.targets(list);
  const object =
    target?.kind === 'result' && /^Object\.(?:keys|entries)$/.test(target.name) ? target.args[0] : undefined;
  return (object && bareHole(propertyNames(reader, list, object))?.samples) ?? [];
}

/** The expressions that a list passes through, past the copies and sorts that are chained onto it. */
function refsOfList(reader: Reader, list: Ref, depth = 0): Ref[] {
  const aliases = aliasesOf(reader.flow.source, list);
  const { node, frame } = aliases.at(-1) ?? list;
  const [spread, another] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  const isChained =
    callee && isAccess(callee) && /^(?:sort|toSorted|slice|map|filter)$/.test(accessedName(callee) ?? '');
  const inner = isChained ? callee.expression : spread && !another && ts.isSpreadElement(spread) && spread.expression;
  return inner && depth < 8 ? [...aliases, ...refsOfList(reader, frame.ref(inner), depth + 1)] : aliases;
}

/** An array that comes from unknown code is no value that the flow can see sorted. */
function sortsInChain(reader: Reader, list: Ref): boolean {
  return refsOfList(reader, list).some(({ node }) => {
    const callee = ts.isCallExpression(node) ? node.expression : undefined;
    return callee && isAccess(callee) && /^(?:sort|toSorted)$/.test(accessedName(callee) ?? '');
  });
}

/** Marks the parts of `const [low, high] = [a, b].sort()`. */
export function markSorted(variants: readonly Recipe[]): Recipe[] {
  return variants.map((variant) => mapHoles(variant, (hole) => ({ ...hole, isSorted: true })));
}
