import ts from 'typescript';
import { isPipe, partsOfPipe } from './flow/call.js';
import type { Flow } from './flow/flow.js';
import type { Ref } from './flow/frames.js';
import { dottedName, libraries, libraryOf, rowIn, typeNamed } from './libraries/index.js';
import { standard } from './libraries/standard.js';
import type { Library } from './libraries/table.js';
import { memoise } from './memo.js';
import { specifiersOf } from './syntax/exports.js';
import { type Cluster, isForeign } from './syntax/modules.js';
import { type Access, accessedName, isAccess, unwrap } from './syntax/nodes.js';
import { outlineOf } from './syntax/outline.js';
import type { Source } from './syntax/source.js';

type Call = ts.CallExpression | ts.NewExpression;

/** The expressions of a file that can be sets or maps, as far as syntax can tell. Creations come first. */
export function candidatesIn(flow: Flow, file: ts.SourceFile): Ref[] {
  const refs = outlineOf(file).calls.flatMap((call) => candidatesAt(flow, call));
  return [...refs.filter(({ node }) => ts.isNewExpression(node)), ...refs];
}

function candidatesAt(flow: Flow, call: Call): Ref[] {
  const { source } = flow;
  const ref = (node: ts.Node): Ref => flow.ref(node);
  if (isPipe(source, call)) {
    const stages = partsOfPipe(call).slice(1);
    return stages.filter((stage) => isLibraryCall(source, stage)).map((stage) => ref(stage).frame.stage(stage));
  }
  if (isLibraryCall(source, call)) return [call, ...(call.arguments ?? [])].map(ref);

  const callee = unwrap(call.expression);
  if (!isAccess(callee)) return [];
  const name = accessedName(callee) ?? '';
  if (keyedMethodsOf(standard).has(name)) return mayBeNativeCall(source, call, callee) ? [ref(callee.expression)] : [];
  // A library's method may take its keys for a new collection, as `groupBy` does.
  const isKeyed = (library: Library): boolean =>
    keyedMethodsOf(library).has(name) && librariesIn(source.modules.clusterOf(call)).has(library);
  return libraries.some(isKeyed) ? [callee.expression, call].map(ref) : [];
}

/** `ref.get()` and `Store.set(store, key, value)` only share a name with the methods of a map. */
function mayBeNativeCall({ modules }: Source, call: Call, callee: Access): boolean {
  const count = call.arguments?.length ?? 0;
  const expected = /^(?:set|getOrInsert\w*)$/.test(accessedName(callee) ?? '') ? 2 : 1;
  if (count !== expected && !importsLibrary(call.getSourceFile())) return false;
  const meaning = modules.meaningOf(callee.expression);
  return meaning === undefined || !(isForeign(meaning) || ts.isSourceFile(meaning));
}

/** Whether a call, curried or not, is of a library function that makes or uses a collection. */
function isLibraryCall({ modules }: Source, call: ts.Node): boolean {
  let callee = call;
  while (ts.isCallOrNewExpression(callee)) callee = unwrap(callee.expression);
  let root = callee;
  while (isAccess(root)) root = unwrap(root.expression);
  if (!ts.isIdentifier(root)) return false;
  if (!ts.isNewExpression(call) && root.text !== 'Map' && !importsLibrary(call.getSourceFile())) return false;

  const meaning = modules.meaningOf(callee);
  const row = isForeign(meaning) ? rowIn(libraryOf(meaning.specifier)?.functions, dottedName(meaning)) : undefined;
  return row?.uses?.some(({ kind }) => kind !== 'iterate') ?? /set|map/.test(typeNamed(row?.returns)?.collection ?? '');
}

const keyedMethodsOf = memoise(({ types = {} }: Library) => {
  const methods = Object.values(types).flatMap(({ collection, methods = {} }) =>
    collection === 'list' ? [] : Object.entries(methods),
  );
  const keyed = methods.filter(([, { uses }]) => uses?.some(({ key, other }) => key ?? other));
  return new Set(keyed.map(([name]) => name.replace(/\/\d$/, '')));
});

const librariesIn = memoise(
  ({ modules }: Cluster) => new Set(modules.flatMap((module) => [...module.imports().keys()].map(libraryOf))),
);

const importsLibrary = memoise((file: ts.SourceFile) =>
  specifiersOf(file).some(({ text }) =>
    Object.values(libraryOf(text)?.types ?? {}).some(({ collection }) => collection),
  ),
);
