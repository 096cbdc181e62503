import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { candidatesIn } from '../../collections/candidates.js';
import { type Collection, collectionType } from '../../collections/collection.js';
import { valuesOf } from '../../collections/equality/bindings.js';
import { filesThatMayCall, mayName, summaryCalledBy, type Wanted } from '../../collections/equality/importers.js';
import { keysIn } from '../../collections/equality/probes.js';
import { mayNameMutator } from '../../models/containers.js';
import { libraryOf, typeNamed } from '../../models/index.js';
import { MAY_CHANGE_HASH, protocolOfLibrary } from '../../models/protocols.js';
import type { Summary, TypeModel } from '../../models/table.js';
import type { Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import type { Codebase, Module } from '../../syntax/codebase.js';
import { majorVersion } from '../../syntax/manifests.js';
import { type ImportComponent, isForeign, matches } from '../../syntax/modules.js';
import { type Access, accessedName, callOf, findAll, isAccess, isWritten } from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { isPrimitive, typeWrittenAs } from '../../types/index.js';
import { versionsOf } from './history.js';

function keyedTypeOf({ returns }: Summary): TypeModel | undefined {
  const type = typeNamed(returns);
  return type?.collection === 'list' ? undefined : type;
}

const bindsInstance: Wanted = (summary) => keyedTypeOf(summary)?.binding !== undefined;
const asksKeys: Wanted = (summary) => keyedTypeOf(summary)?.compares === 'protocol';

/**
 * Whether a library that asks keys for their hash can have a key that changes: one with a hash method, a date or a URL,
 * or any object in a version that hashes plain data by value.
 */
function mayHashContents({ codebase }: ProgramIndex, { modules }: ImportComponent): boolean {
  return modules.some((module) => matches(module, MAY_CHANGE_HASH) || importsByValueVersion(codebase, module));
}

function importsByValueVersion(codebase: Codebase, module: Module): boolean {
  return [...module.imports().keys()].some((specifier) => {
    const since = protocolOfLibrary(libraryOf(specifier)?.name)?.byValueSince;
    return since !== undefined && (majorVersion(codebase, module, since.name) ?? 0) >= since.major;
  });
}

/** A key may be changed in a file that never sees its collection, so the search starts where collections are made. */
export function filesWithCollections({ program }: Flow, component: ImportComponent): ts.SourceFile[] {
  const asks = component.modules.some((module) => mayName(module, asksKeys)) && mayHashContents(program, component);
  return [bindsInstance, ...(asks ? [asksKeys] : [])].flatMap((wanted) => filesThatMayCall(program, component, wanted));
}

/** The collections of a component that file object keys by their contents. */
export function collectionsByContents(flow: Flow, component: ImportComponent, analysis: Analysis): Collection[] {
  const readsKeys = (type: TypeModel | undefined): boolean =>
    type?.binding !== undefined || type?.compares === 'protocol';
  // Native collections are left out before anything is asked about them.
  const isLibraryCall = ({ node }: Expr): boolean => {
    let call = node;
    while (ts.isCallExpression(call) && ts.isCallExpression(call.expression)) call = call.expression;
    const summary = ts.isCallOrNewExpression(call) ? summaryCalledBy(flow.program, call) : undefined;
    return summary !== undefined && readsKeys(keyedTypeOf(summary));
  };
  const collections = [...new Set(analysis.fact(filesWithCollections, component))]
    .flatMap((file) => candidatesIn(flow, file).filter(isLibraryCall))
    .flatMap((expr) => valuesOf(flow.pointsTo(expr)))
    .filter((value) => readsKeys(collectionType(value)))
    .flatMap((value) => analysis.collectionsOf(value, flow));
  return [...new Set(collections)].filter((collection) => mayHaveObjectKeys(flow, collection));
}

/** Whether a file writes a property, or calls a method that may: one that a model says mutates, or a class's own. */
export function mayChangeObject({ modules }: ProgramIndex, file: ts.SourceFile): boolean {
  const mayMutate = (access: Access): boolean => {
    if (isWritten(access) || ts.isDeleteExpression(access.parent)) return true;
    const name = callOf(access) && accessedName(access);
    return name !== undefined && (mayNameMutator(name) || !isForeign(modules.resolve(access)));
  };
  return findAll(file, isAccess).some(mayMutate);
}

function mayHaveObjectKeys(flow: Flow, collection: Collection): boolean {
  const { node } = collection.allocation.at;
  if (
    ts.isCallOrNewExpression(node) &&
    node.typeArguments?.[0] &&
    isPrimitive(typeWrittenAs(flow.program, node.typeArguments[0]))
  )
    return false;
  return keysIn(flow, versionsOf(collection)).some(({ kind }) => kind !== 'primitive');
}
