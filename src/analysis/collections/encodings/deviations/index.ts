/**
 * Deviant keys, after Engler and others, "Bugs as Deviant Behavior" (2001): what most operations on a container do to
 * their key is a belief about its form, and an operation that goes against it is suspect.
 *
 *     users[nick.toLowerCase()] = user;
 *     delete users[nick];   // a Deviation: the step `toLowerCase` is omitted
 */
import ts from 'typescript';
import { HTTP } from '../../../models/databases.js';
import { qualifiedName } from '../../../models/names.js';
import { normalisesItsKeys } from '../../../models/stores.js';
import type { Flow } from '../../../pointsto/flow.js';
import { stepsOf } from '../../../symbolic/strings/index.js';
import { unwrap } from '../../../syntax/nodes.js';
import { methodCall } from '../../../syntax/patterns.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import { alternativesOf, declaredTypeOf, isLibraryType } from '../../../types/index.js';
import type { Analysis } from '../../analysis.js';
import { type Container, containersIn, operationsWithin } from '../../containers/index.js';
import { collectionsBehind, hasMismatch } from '../container-mismatches.js';
import type { Deviation } from './deviation.js';
import { type FormedKey, formedKeysOf, type Keys } from './formed-keys.js';
import { omissionsIn } from './omissions.js';
import { recordsIn } from './records.js';
import { repeatsIn } from './repeats.js';
import { narrowedKeyOf, restoredKeysIn, typeClashesIn } from './types.js';
import { wrongKeysIn } from './wrong-keys.js';

export type { Deviation } from './deviation.js';

const MOST_OPERATIONS = 300;
const LONGEST_AVERAGE_LINE = 500;

/** The deviations whose key is in a file. A key may have several, and the most telling comes first. */
export function deviationsIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Deviation[] {
  if (isMinified(file)) return [];
  const { program } = flow;
  const narrowed = operationsWithin(program, file).flatMap((operation) => narrowedKeyOf(program, operation));
  const containers = containersIn(program, file).filter((each) => mayDeviate(program, each));
  return [...narrowed, ...containers.flatMap((each) => analysis.fact(deviationsOf, each))].filter(
    ({ key }) => key.node.getSourceFile() === file,
  );
}

/** A minifier gives unrelated variables one name, so `t.cache` in two functions says nothing. */
function isMinified(file: ts.SourceFile): boolean {
  return file.end > LONGEST_AVERAGE_LINE * file.getLineStarts().length;
}

function mayDeviate(program: ProgramIndex, { operations, style }: Container): boolean {
  const [first] = operations;
  if (!first || operations.length > MOST_OPERATIONS) return false;
  if (style === 'property' && operations.some(({ key }) => isArithmetic(unwrap(key)))) return false;
  return !alternativesOf(declaredTypeOf(program, first.container)).some((type) =>
    type.kind === 'foreign'
      ? normalisesItsKeys(qualifiedName(type.name))
      : type.kind === 'library' && /^(?:Array|Weak\w+)$/.test(type.name),
  );
}

/** ``api.put(`/users/${id}`)`` and ``api.delete(…)`` are requests, though they read like the use of a store. */
function isHttpClient({ container, writes }: Keys): boolean {
  const isRequest = ({ site, derivations }: FormedKey): boolean =>
    methodCall(site)?.method === HTTP.storingMethod &&
    derivations.flatMap(stepsOf).some((step) => step.kind === 'template' && HTTP.addresses.test(step.texts[0] ?? ''));
  return container.style === 'method' && writes.some(isRequest);
}

function isArithmetic(key: ts.Node): boolean {
  if (!ts.isBinaryExpression(key)) return ts.isPostfixUnaryExpression(key);
  return ts.isNumericLiteral(key.right) || key.operatorToken.kind === ts.SyntaxKind.MinusToken;
}

function deviationsOf(flow: Flow, container: Container, analysis: Analysis): Deviation[] {
  const { program } = flow;
  const collections = collectionsBehind(analysis, container);

  const [only, another] = collections;
  const keys = formedKeysOf(flow, container, only && !another ? only.uses : []);
  if (collections.length === 0 && isHttpClient(keys)) return [];
  const tellsTypesApart =
    only !== undefined ||
    container.operations.some(
      ({ container: node }) =>
        isLibraryType(declaredTypeOf(program, node), 'Map') || isLibraryType(declaredTypeOf(program, node), 'Set'),
    );
  const omissions = omissionsIn(flow, keys).filter(
    (each) => tellsTypesApart || !('step' in each) || each.step.kind !== 'conversion',
  );
  const ofTypes = tellsTypesApart ? [...restoredKeysIn(flow, keys), ...typeClashesIn(program, keys)] : [];
  const own = new Set(container.operations.map(({ key }) => key));
  const found = [
    ...repeatsIn(program, keys),
    ...recordsIn(flow, keys),
    ...wrongKeysIn(program, keys),
    ...ofTypes,
    ...omissions,
  ].filter(({ key }) => own.has(key.node) || !key.container);
  return found.length > 0 && hasMismatch(analysis, container) ? [] : found;
}
