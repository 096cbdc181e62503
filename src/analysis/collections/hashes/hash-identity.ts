import ts from 'typescript';
import { entry } from '../../../base/memo.js';
import type { Analysis } from '../analysis.js';
import type { Use } from '../collection.js';
import { operationCalledBy } from '../equality/callees.js';
import { isStronger, type Level, weakest } from '../../evidence.js';
import { searchesList } from '../../models/containers.js';
import { runsTest } from '../../models/hash-codes.js';
import { operationNamed } from '../../models/operations.js';
import { isEqualityMember } from '../../models/protocols.js';
import type { Flow } from '../../pointsto/flow.js';
import type { ImportComponent } from '../../syntax/modules.js';
import {
  bySource,
  contains,
  findAll,
  isAccess,
  isAround,
  outermost,
  parametersOf,
  scopeOf,
} from '../../syntax/nodes.js';
import { bodyOf } from '../../syntax/syntax-index.js';
import { holdsBuckets, isConfirmed, isEquation, isProbing } from './collision-checks.js';
import { hashSourcesIn, memberNameOf } from './hash-codes.js';
import { type HashFlow, hashFlowIn, type HashValue } from './hash-flow.js';
import { mayMeetHash } from './hash-reach.js';
import { type HashTable, hashTablesOf, type TableOperation } from './hash-tables.js';
import { arithmeticAt } from './mixing.js';

/** A place where two values are taken for one because their hash codes are the same. */
export interface HashIdentity {
  readonly kind: 'key' | 'equality';
  readonly node: ts.Node;
  /** The code that works the hash out. */
  readonly call: ts.Node;
  readonly level: Level;
}

export function hashIdentitiesIn(analysis: Analysis, file: ts.SourceFile): HashIdentity[] {
  if (!mayMeetHash(analysis, file)) return [];
  const all = analysis.fact(identitiesInComponent, analysis.program.modules.componentOf(file));
  const own = all.filter(({ node }) => node.getSourceFile() === file).sort((a, b) => bySource(a.node, b.node));
  // One hash is one cause, however many tables of the file it keys.
  const firsts = new Map<ts.Node, HashIdentity>();
  for (const each of own) {
    const first = firsts.get(each.call);
    if (!first || isStronger(each.level, first.level)) firsts.set(each.call, each);
  }
  return [...firsts.values()];
}

function identitiesInComponent(flow: Flow, component: ImportComponent, analysis: Analysis): HashIdentity[] {
  const hashes = hashFlowIn(flow, analysis.fact(hashSourcesIn, component));
  return [
    ...hashTablesOf(analysis, hashes).flatMap((table) => asKeys(flow, hashes, table)),
    ...[...hashes.values].flatMap(([node, value]) => asEquality(flow, hashes, node, value) ?? []),
  ];
}

/** The first use of a table in each file, if it has one entry for each hash code and nothing notices a collision. */
function asKeys(flow: Flow, hashes: HashFlow, table: HashTable): HashIdentity[] {
  const { operations, collection, allocation } = table;
  const writes = operations.filter(({ kind, hash }) => kind === 'write' && hash);
  const lookups = operations.filter(({ kind }) => kind === 'lookup');
  if (writes.length === 0 || (!collection && lookups.length === 0)) return [];
  // Codes that come from outside, as those of a file format do, are all that such a table can be asked for.
  if (lookups.length > 0 && !lookups.some(({ hash }) => hash)) return [];
  if (holdsBuckets(flow, table) || isAboutCodes(flow, hashes, table) || measuresHash(flow, table)) return [];
  if (lookups.some(({ node }) => isProbing(node) || isConfirmed(flow, hashes, node))) return [];

  // A map that this project never searches may be there for code that knows only the codes.
  const isHandedOn =
    lookups.length === 0 && table.values.length > 0 && collection?.uses.some(({ kind }) => kind === 'escape');
  const isStoredAlone = writes.some(({ hash }) => hash && hash.level !== 'possible');
  const isWeak = isHandedOn || !isStoredAlone || isInTest(flow, allocation.at.node);
  const ceiling = isWeak ? 'possible' : allocation.kind === 'unknown' ? 'probable' : 'proven';
  const firsts = new Map<ts.SourceFile, HashIdentity>();
  for (const { key, hash } of operations) {
    if (!hash) continue;
    const level = weakest(hash.level, ceiling);
    entry(firsts, key.getSourceFile(), (): HashIdentity => ({
      kind: 'key',
      node: key,
      call: callBehind(hashes, key, hash),
      level,
    }));
  }
  return [...firsts.values()];
}

/** The call to name in a report: the last one before a key that gives this hash, or else the hash's own code. */
function callBehind({ values }: HashFlow, key: ts.Node, { source }: HashValue): ts.Node {
  if (source.isCall) return source.expr.node;
  const calls = [...values]
    .filter(([node, value]) => value.source === source && ts.isCallExpression(node) && value.start.node !== node)
    .map(([node]) => node)
    .sort(bySource);
  const near = calls.filter(
    (call) => isAround(key, call) || (scopeOf(call) === scopeOf(key) && bySource(call, key) < 0),
  );
  return near.at(-1) ?? calls.at(-1) ?? source.expr.node;
}

/** Whether a map is about the codes themselves, as a ring of servers, a histogram or a colour for each code is. */
function isAboutCodes({ program }: Flow, { values }: HashFlow, { operations, collection }: HashTable): boolean {
  if (collection?.type.collection === 'set') return false;
  if (collection?.uses.some(({ call }) => call?.name.endsWith('#keys'))) return true;
  const writes = operations.filter(({ kind }) => kind === 'write');
  const lookups = operations.filter(({ kind }) => kind === 'lookup');
  const isCounted = ({ node }: TableOperation): boolean =>
    writes.some(({ stored }) => stored && isAround(stored, node));
  const followsFromCode = ({ stored }: TableOperation): boolean => {
    const names = stored ? findAll(stored, ts.isIdentifier) : [];
    const locals = names.filter((name) => values.has(name) || program.variables.of(name)?.scope);
    return locals.length > 0 && locals.every((name) => values.has(name));
  };
  return (lookups.length > 0 && lookups.every(isCounted)) || writes.every(followsFromCode);
}

/** `texts.length - new Set(texts.map(hash)).size` counts the collisions. */
function measuresHash(flow: Flow, { collection, operations }: HashTable): boolean {
  if (!collection || operations.some(({ kind }) => kind === 'lookup')) return false;
  const isCompared = ({ kind, node }: Use): boolean => {
    const { parent } = outermost(node);
    return kind === 'size' && /^[-/]$/.test(arithmeticAt(flow.program, parent)?.op ?? '');
  };
  return collection.uses.some(isCompared);
}

/** A test may well gather hash codes, to see that its own few keys do not collide. */
function isInTest({ program }: Flow, node: ts.Node): boolean {
  return (
    ts.findAncestor(node, (each) => ts.isCallExpression(each) && runsTest(operationCalledBy(program, each).name)) !==
    undefined
  );
}

/** `a.hashCode() === b.hashCode()` as the whole of an equality, or of the test of a search. */
function asEquality(flow: Flow, hashes: HashFlow, left: ts.Node, value: HashValue): HashIdentity | undefined {
  const { program } = flow;
  const { parent: test } = left;
  const scope = scopeOf(left);
  if (!scope || !isEquation(test) || test.left !== left || !hashes.values.has(test.right)) return undefined;
  if (operationNamed(ts.tokenToString(test.operatorToken.kind) ?? '').equality === undefined) return undefined;

  const isSearch = ts.isCallExpression(scope.parent) && searchesList(operationCalledBy(program, scope.parent).name);
  const name = memberNameOf(program, scope);
  const isRelation = name === undefined && parametersOf(scope).length === 2 && !ts.isCallExpression(scope.parent);
  if (!isSearch && !isRelation && !isEqualityMember(name)) return undefined;
  if (!bodyOf(scope).returns.some((returned) => isAround(returned, test))) return undefined;
  const doesMore = (node: ts.Node): node is ts.Node => {
    if (contains(test, node)) return false;
    return isAccess(node) ? !ts.isComputedPropertyName(node.parent) : ts.isCallExpression(node);
  };
  if (findAll(scope, doesMore).length > 0 || (isRelation && isConfirmed(flow, hashes, test))) return undefined;
  return { kind: 'equality', node: test, call: test, level: value.level };
}
