import ts from 'typescript';
import { qualifiedName } from '../../models/operations.js';
import { KEYED_METHODS, type KeyedKind, PROPERTY_FUNCTION_WORDS, PROPERTY_FUNCTIONS } from '../../models/stores.js';
import { isForeign } from '../../syntax/modules.js';
import { accessedName, isAccess, isWritten, outermost, unwrap } from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { nodesIn } from '../../syntax/syntax-index.js';

/** One use of a container with a key, as syntax shows it. */
export interface KeyedOperation {
  readonly kind: KeyedKind;
  /** `table[key]` and its kin turn the key into a string. `table.get(key)` need not. */
  readonly style: 'property' | 'method';
  readonly container: ts.Node;
  readonly key: ts.Node;
  /** The call, the element access, or the `in`. */
  readonly site: ts.Node;
}

type Site = ts.ElementAccessExpression | ts.CallExpression | ts.BinaryExpression;

/** In source order. */
export function keyedOperationsIn(program: ProgramIndex, file: ts.SourceFile): KeyedOperation[] {
  const sites = [
    ...nodesIn(file, 'ElementAccessExpression'),
    ...nodesIn(file, 'CallExpression'),
    ...nodesIn(file, 'BinaryExpression').filter(({ operatorToken }) => operatorToken.kind === ts.SyntaxKind.InKeyword),
  ];
  return sites
    .map((site) => operationAt(program, site))
    .filter((operation) => operation !== undefined)
    .sort((a, b) => a.site.pos - b.site.pos || b.site.end - a.site.end);
}

function operationAt(program: ProgramIndex, site: Site): KeyedOperation | undefined {
  const onProperty = (kind: KeyedKind, [container, key]: readonly ts.Node[]): KeyedOperation | undefined =>
    container && key && { kind, style: 'property', container, key, site };
  if (ts.isBinaryExpression(site)) return onProperty('lookup', [site.right, site.left]);
  if (ts.isElementAccessExpression(site)) {
    const kind = isWritten(site) ? 'write' : ts.isDeleteExpression(outermost(site).parent) ? 'delete' : 'lookup';
    return onProperty(kind, [site.expression, site.argumentExpression]);
  }

  const callee = unwrap(site.expression);
  const word = lastWordOf(callee);
  const [key] = site.arguments;
  if (!key || ts.isSpreadElement(key)) return undefined;
  const ofFunction =
    site.arguments.length > 1 && PROPERTY_FUNCTION_WORDS.has(word) ? propertyKindOf(program, callee) : undefined;
  if (ofFunction) return onProperty(ofFunction, site.arguments);
  if (!isAccess(callee)) return undefined;
  if (word === 'hasOwnProperty') return onProperty('lookup', [callee.expression, key]);
  if (word === 'call' && lastWordOf(program.variables.constantOf(callee.expression)) === 'hasOwnProperty') {
    return onProperty('lookup', site.arguments);
  }
  const kind = KEYED_METHODS.get(word);
  return kind && { kind, style: 'method', container: callee.expression, key, site };
}

function lastWordOf(callee: ts.Node): string {
  return (isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined) ?? '';
}

function propertyKindOf({ modules }: ProgramIndex, callee: ts.Node): KeyedKind | undefined {
  const ofMethod = isAccess(callee) ? PROPERTY_FUNCTIONS.get(`.${lastWordOf(callee)}`) : undefined;
  const resolved = ofMethod ? undefined : modules.resolve(callee);
  return isForeign(resolved) ? PROPERTY_FUNCTIONS.get(qualifiedName(resolved)) : ofMethod;
}
