import ts from 'typescript';
import { mayPrecede } from '../../analysis/cfg/index.js';
import type { Accumulation } from '../../analysis/collections/scans/accumulations.js';
import { callOn } from '../../analysis/collections/scans/arrays.js';
import { primitiveOf } from '../../analysis/collections/scans/domain.js';
import { mayChange } from '../../analysis/collections/scans/effects.js';
import { repeatersOf } from '../../analysis/collections/scans/iteration.js';
import { searchOfCall, throughMap, yieldOf } from '../../analysis/collections/scans/search.js';
import { isPure } from '../../analysis/effects/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { isSubject, lastFieldOf, printAt, Subject } from '../../analysis/symbolic/index.js';
import { exportedName } from '../../analysis/syntax/exports.js';
import { accessedName, contains, isAccess, isTyped, isWritten, scopeOf, unwrap } from '../../analysis/syntax/nodes.js';
import { methodCall, siblingsOf } from '../../analysis/syntax/patterns.js';
import { type Edit, insert, replace } from '../edit.js';
import { newVariable } from '../names.js';
import { assuming, combine, doubt, type Proposal } from '../proposal.js';
import { indentUnitOf, styleOf } from '../style.js';
import { doubtsOf, isGlobalSetVisible } from './distinct.js';
import { lineBreakAt, negate, rewrite, rewriteExpression } from './rewrite.js';

/** Keeps the keys of a growing array in a set: in its place if it is only ever searched, and else beside it. */
export function trackSeen(
  flow: Flow,
  { search: spelled, growth, variable, repeaters }: Accumulation,
): Proposal | undefined {
  const { variables } = flow.program;
  const call = methodCall(spelled.node);
  const search = call && throughMap(flow, searchOfCall(flow, call));
  const [equation, more] = search?.equations ?? [];
  const answer = search?.answer;
  if (!search || !equation || more || answer?.kind !== 'presence' || equation.operator === 'deep') return undefined;
  const declaration = variable && ts.isVariableDeclaration(variable.declaration) ? variable.declaration : undefined;
  const initial = declaration?.initializer && unwrap(declaration.initializer);
  if (!variable || !declaration || !initial || !ts.isArrayLiteralExpression(initial) || exportedName(declaration))
    return undefined;

  const { needle, element } = equation;
  const isWhole = isSubject(Subject.element, element);
  const statement = growth.node.parent;
  const { reads, writes } = variables.referencesTo(variable);
  if (growth.how !== 'push' || !ts.isExpressionStatement(statement) || writes.length > 0) return undefined;
  const key = printAt(flow.program, needle, search.node);
  if (key === undefined || !isPure(flow, needle.node) || !isGlobalSetVisible(flow, declaration)) return undefined;
  if (answer.assumes === 'unique') return undefined;

  const file = declaration.getSourceFile();
  const { semicolon } = styleOf(file);
  const test = (set: string): Proposal =>
    rewriteExpression(answer.node, negate({ text: `${set}.has(${key})`, binds: 'call' }, answer.isNegated));
  const others = reads.filter((read) => !contains(search.source, read) && !contains(growth.node, read));
  const type = isTyped(declaration) ? `<${primitiveOf(flow, needle) ?? 'unknown'}>` : '';
  const push = ts.isCallExpression(growth.node) ? growth.node.expression : growth.node;

  if (others.length === 0 && isWhole && ts.isPropertyAccessExpression(push)) {
    const annotated =
      declaration.type && ts.isArrayTypeNode(declaration.type) ? declaration.type.elementType : undefined;
    const items = initial.elements.length > 0 ? initial.getText() : '';
    const set = `new Set${annotated ? `<${annotated.getText()}>` : type && '<unknown>'}(${items})`;
    const declared = rewrite(declaration, declaration, `${variable.name} = ${set}`);
    const fits = !annotated || search.repeated.length === 0;
    return combine(
      doubtsOf(flow, search),
      declared,
      test(variable.name),
      { edits: [replace(push.name, 'add')] },
      doubt('types', !fits),
      assuming({ kind: 'seen', name: declaration.name }),
    );
  }

  const isSeeded = initial.elements.length > 0;
  const holder = declaration.parent.parent;
  const loop = repeaters.at(-1);
  const isOver = (read: ts.Identifier): boolean =>
    loop !== undefined &&
    [read, loop].every((node) => scopeOf(node) === variable.scope) &&
    !mayPrecede(read, loop, { avoiding: [declaration] });
  const isHarmless = (read: ts.Identifier): boolean =>
    (isOver(read) && !isScannedAgain(read, declaration)) || onlyReads(read);
  if (
    (isSeeded && !isWhole) ||
    siblingsOf(holder).length === 0 ||
    !contains(holder.parent, statement) ||
    !others.every(isHarmless)
  )
    return undefined;
  if (isSeeded && (!ts.isVariableStatement(holder) || holder.declarationList.declarations.length > 1)) return undefined;
  if (printAt(flow.program, needle, statement) === undefined) return undefined;

  const seen = nameOfSet(declaration, variable.name, lastFieldOf(element)?.name);
  const add = `${seen}.add(${key})${semicolon}`;
  const gap = lineBreakAt(statement);
  const startsLine = /\n\s*$/.test(file.text.slice(statement.pos, statement.getStart()));
  const added =
    siblingsOf(statement).length > 0
      ? insert(file, statement.getStart(), startsLine ? add + gap : `${add}${semicolon ? '' : ';'} `)
      : braced(statement, add);
  const lineEnd = ts.getTrailingCommentRanges(file.text, holder.end)?.at(-1)?.end ?? holder.end;
  const declared = insert(
    file,
    lineEnd,
    `${lineBreakAt(holder)}const ${seen} = new Set${isSeeded ? `${type && '<unknown>'}(${variable.name})` : `${type}()`}${holder.getText().endsWith(';') ? ';' : semicolon}`,
  );
  const between = { pos: search.node.end, end: statement.pos };
  const keysChange = !isWhole && mayChange(flow, undefined, [element.node], repeaters.at(-1) ?? file);
  return combine(
    doubtsOf(flow, search),
    doubt('scope', (declaration.parent.flags & ts.NodeFlags.BlockScoped) === 0),
    assuming({ kind: 'seen', name: declaration.name }),
    { edits: [declared] },
    test(seen),
    { edits: [added] },
    doubt('effects', keysChange || mayChange(flow, undefined, [needle.node], file, between)),
  );
}

/** `seenIds` for the field `id`, `seenRows` for the elements of `rows`, and `visitedSet` for those of `visited`. */
function nameOfSet(declaration: ts.Node, array: string, field: string | undefined): string {
  const seen = (word: string): string => `seen${word.charAt(0).toUpperCase()}${word.slice(1)}`;
  const word = /^_*([A-Za-z]\w*)$/.exec(field ?? '')?.[1];
  const plural = word?.replace(/([^aeiou])y$/, '$1ie').replace(/(?:s|x|ch|sh)$/, '$&e');
  const isPlural = /^[a-z]\w*s$/.test(array) && !/^(?:results|unique|distinct)/.test(array);
  const byArray = /seen|visited/i.test(array) ? [] : [isPlural ? seen(array) : 'seen'];
  const [first, ...others] = [...(plural === undefined ? [] : [seen(`${plural}s`)]), ...byArray, `${array}Set`];
  return newVariable(declaration, first, ...others);
}

/** A search that stays in a loop would cost what the set is there to save. */
function isScannedAgain(read: ts.Node, declaration: ts.Node): boolean {
  return (
    yieldOf(callOn(read)?.method ?? '') !== undefined && repeatersOf(read).some((loop) => !contains(loop, declaration))
  );
}

function onlyReads({ parent }: ts.Identifier): boolean {
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return true;
  return isAccess(parent) && !isWritten(parent) && /^(?:length|join|slice|map|at)$/.test(accessedName(parent) ?? '');
}

/** A statement that is the whole branch of an `if`, in braces with another before it. */
function braced(statement: ts.Statement, before: string): Edit {
  const file = statement.getSourceFile();
  const outer = lineBreakAt(statement.parent);
  const inner = outer + indentUnitOf(file);
  const hasComment = file.text.slice(statement.pos, statement.getStart()).trim() !== '';
  const text = `{${inner}${before}${inner}${statement.getText()}${outer}}`;
  return hasComment ? replace(statement, text) : { file, start: statement.pos, end: statement.end, text: ` ${text}` };
}
