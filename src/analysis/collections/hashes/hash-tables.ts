import ts from 'typescript';
import { entry } from '../../../base/memo.js';
import { testsOwnProperty } from '../../models/containers.js';
import { ELEMENT } from '../../models/ports.js';
import type { Flow } from '../../pointsto/flow.js';
import { type AbstractValue, plain, type Pointee } from '../../pointsto/values.js';
import { isForeign } from '../../syntax/modules.js';
import {
  bySource,
  findAll,
  isAssignment,
  isFunction,
  isLogical,
  isWritten,
  outermost,
  storesRight,
} from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { isSameCode } from '../../syntax/same-code.js';
import { bodyOf, syntaxIndexOf } from '../../syntax/syntax-index.js';
import type { Analysis } from '../analysis.js';
import { type Collection, keysOf, type Use } from '../collection.js';
import { type KeyedOperation, operationsWithin } from '../containers/index.js';
import { isKeyed, valuesOf } from '../equality/bindings.js';
import { operationCalledBy } from '../equality/callees.js';
import { summaryCalledBy } from '../equality/importers.js';
import { keysIn } from '../equality/probes.js';
import { isUntraced } from '../keys/accesses.js';
import type { HashFlow, HashValue } from './hash-flow.js';

/** A write to a set, a map or a plain object, or a lookup in one. */
export interface TableOperation {
  readonly kind: 'write' | 'lookup';
  /** The key as it is written, or else the call that takes a list of keys. */
  readonly key: ts.Node;
  /** The whole call, assignment or access. */
  readonly node: ts.Node;
  /** What a write stores under the key. */
  readonly stored?: ts.Node | undefined;
  /** None if the key is no hash code. */
  readonly hash: HashValue | undefined;
}

/** A container of which some key is a hash code. */
export interface HashTable {
  readonly allocation: AbstractValue;
  /** In source order. */
  readonly operations: readonly TableOperation[];
  /** What it holds under its keys. A set holds nothing. */
  readonly values: readonly Pointee[];
  /** None for a plain object. */
  readonly collection?: Collection;
}

export function hashTablesOf(analysis: Analysis, hashes: HashFlow): HashTable[] {
  const traced = [...collectionsKeyedBy(analysis, hashes), ...dictionariesKeyedBy(analysis.flow, hashes)];
  const known = new Set(traced.flatMap(({ operations }) => operations.map(({ key }) => key)));
  return [...traced, ...storesKeyedBy(analysis.flow, hashes, known)];
}

/** What is known only by its `get` and `set`. In one file, the receivers that are written alike are one store. */
function storesKeyedBy(flow: Flow, { values }: HashFlow, known: ReadonlySet<ts.Node>): HashTable[] {
  const { program } = flow;
  const stores: KeyedOperation[][] = [];
  for (const file of new Set([...values.keys()].map((node) => node.getSourceFile()))) {
    const isOnStore = ({ style, kind, key, container }: KeyedOperation): boolean =>
      style === 'method' &&
      kind !== 'delete' &&
      values.has(key) &&
      !known.has(key) &&
      flow.pointsTo(flow.expr(container)).some(({ value }) => isUntraced(value));
    const inFile: KeyedOperation[][] = [];
    for (const operation of operationsWithin(program, file).filter(isOnStore)) {
      const store = inFile.find(
        ([first]) => first && isSameCode(program.variables, first.container, operation.container),
      );
      if (store) store.push(operation);
      else inFile.push([operation]);
    }
    stores.push(...inFile);
  }
  return stores.flatMap((operations) => {
    const all = operations.map(({ kind, key, site }): TableOperation => ({
      kind: kind === 'write' ? kind : 'lookup',
      key,
      node: site,
      stored: ts.isCallExpression(site) ? site.arguments[1] : undefined,
      hash: values.get(key),
    }));
    const held = all.flatMap(({ stored }) => (stored ? flow.pointsTo(flow.expr(stored)) : []));
    return operations
      .slice(0, 1)
      .map(({ container }) => ({ allocation: plain('unknown', flow.expr(container)), operations: all, values: held }));
  });
}

function collectionsKeyedBy(analysis: Analysis, { values, calls }: HashFlow): HashTable[] {
  const { flow } = analysis;
  const hashOf = (use: Use): HashValue | undefined =>
    use.key
      ? values.get(use.key.node)
      : keysOf(flow, use)
          .map(({ value }) => values.get(value.at.node))
          .find((each) => each);
  const receivers = [...calls].flatMap((call) =>
    (call.summary?.uses ?? []).flatMap(({ kind, on = 'this' }) =>
      kind === 'write' ? valuesOf(flow.port(call, on)) : [],
    ),
  );
  const collections = [...receivers, ...filledFromLists(flow, values)]
    .filter(isKeyed)
    .flatMap((value) => analysis.collectionsOf(value, flow));

  return [...new Set(collections)].map((collection) => ({
    allocation: collection.allocation,
    collection,
    values: collection.type.collection === 'map' ? flow.parts(collection.allocation, [ELEMENT, '1']) : [],
    operations: collection.uses.flatMap((use): TableOperation[] => {
      const { kind, call, node: key } = use;
      if (!call || (kind !== 'write' && kind !== 'lookup')) return [];
      return [{ kind, key, node: call.at.node, stored: use.key && call.args[1]?.node, hash: hashOf(use) }];
    }),
  }));
}

/** `new Set(texts.map(hash))`: a collection made from a list whose code gives a hash code, or names a function that does. */
function filledFromLists(flow: Flow, values: HashFlow['values']): AbstractValue[] {
  const files = new Set([...values.keys()].map((node) => node.getSourceFile()));
  const { modules, variables } = flow.program;
  const givesHash = (node: ts.Node): node is ts.Node => {
    if (values.has(node)) return true;
    const named = ts.isIdentifier(node) && ts.isCallExpression(node.parent) ? modules.resolve(node) : undefined;
    return (
      named !== undefined &&
      !isForeign(named) &&
      isFunction(named) &&
      bodyOf(named).returns.some((each) => values.has(each))
    );
  };
  const isFilled = (call: ts.CallExpression | ts.NewExpression): boolean => {
    const [list] = call.arguments ?? [];
    const creates = list && summaryCalledBy(flow.program, call)?.uses?.some(({ on }) => on === 'ret');
    return creates === true && findAll(variables.constantOf(list), givesHash).length > 0;
  };
  const importers = [...files].flatMap((file) =>
    modules.importersOf(file).map((specifier) => specifier.getSourceFile()),
  );
  return [...new Set([...files, ...importers])]
    .flatMap((file) => syntaxIndexOf(file).calls.filter(isFilled))
    .flatMap((call) => valuesOf(flow.pointsTo(flow.expr(call))))
    .filter((made) => isKeyed(made) && keysIn(flow, [made]).some(({ at }) => values.has(at.node)));
}

function dictionariesKeyedBy(flow: Flow, { values }: HashFlow): HashTable[] {
  const tables = new Map<ts.Node, { allocation: AbstractValue; operations: TableOperation[] }>();
  for (const [key, hash] of values) {
    const { object, operations = [] } = propertyOperationsAt(flow.program, key, hash) ?? {};
    for (const allocation of object ? valuesOf(flow.pointsTo(flow.expr(object))).filter(isDictionary) : []) {
      entry(tables, allocation.at.node, () => ({ allocation, operations: [] })).operations.push(...operations);
    }
  }
  return [...tables.values()].map(({ allocation, operations }) => ({
    allocation,
    operations: operations.sort((a, b) => bySource(a.key, b.key)),
    values: operations.flatMap(({ stored }) => (stored ? flow.pointsTo(flow.expr(stored)) : [])),
  }));
}

function isDictionary(value: AbstractValue): boolean {
  return value.kind === 'object' || (value.kind === 'result' && value.type === 'Object');
}

/** `table[key]`, `table[key] = value`, `table[key] ??= value`, `key in table` and `Object.hasOwn(table, key)`. */
function propertyOperationsAt(
  program: ProgramIndex,
  key: ts.Node,
  hash: HashValue,
): { object: ts.Node | undefined; operations: TableOperation[] } | undefined {
  const { parent: node } = key;
  const lookup: TableOperation = { kind: 'lookup', key, node, hash };
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword && node.left === key) {
    return { object: node.right, operations: [lookup] };
  }
  if (ts.isCallExpression(node) && node.arguments.at(-1) === key) {
    const { name, input } = operationCalledBy(program, node);
    return testsOwnProperty(name.replace(/\.call$/, '')) ? { object: input, operations: [lookup] } : undefined;
  }
  if (!ts.isElementAccessExpression(node) || node.argumentExpression !== key) return undefined;
  if (!isWritten(node)) return { object: node.expression, operations: [lookup] };
  const { parent: assignment } = outermost(node);
  if (!isAssignment(assignment) || !storesRight(assignment)) return undefined;
  const write: TableOperation = { kind: 'write', key, node: assignment, stored: assignment.right, hash };
  return { object: node.expression, operations: isLogical(assignment.operatorToken) ? [lookup, write] : [write] };
}
