import ts from 'typescript';
import { append, entry, memoise } from '../../base/memo.js';
import { dottedName, libraries, libraryOf, summaryIn, typeNamed } from '../models/index.js';
import { standard } from '../models/standard.js';
import type { Library } from '../models/table.js';
import { isPipe, partsOfPipe } from '../pointsto/call.js';
import type { Expr } from '../pointsto/contexts.js';
import type { Flow } from '../pointsto/flow.js';
import { specifiersOf } from '../syntax/exports.js';
import { type ImportComponent, isForeign } from '../syntax/modules.js';
import { type Access, accessedName, isAccess, unwrap } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { syntaxIndexOf } from '../syntax/syntax-index.js';
import { type DeclaredType, declaredTypeOf, isAlways } from '../types/index.js';

/** Whether a check has any interest in a call with this key on this receiver. */
export type KeyFilter = (flow: Flow, key: ts.Node, receiver: ts.Node) => boolean;

export const anyKey: KeyFilter = () => true;

type Call = ts.CallExpression | ts.NewExpression;

/** The expressions of a file that can be sets or maps, as far as syntax can tell. Creations come first. */
export function candidatesIn(flow: Flow, file: ts.SourceFile, wants: KeyFilter = anyKey): Expr[] {
  const all = entry(known(flow), file, () => syntaxIndexOf(file).calls.flatMap((call) => candidatesAt(flow, call)));
  const exprs = all.filter(({ expr, key }) => !key || wants(flow, key, expr.node)).map(({ expr }) => expr);
  return [...exprs.filter(({ node }) => ts.isNewExpression(node)), ...exprs];
}

interface Candidate {
  readonly expr: Expr;
  /** For the receiver of a native method, the key that it is given. */
  readonly key?: ts.Node;
}

const known = memoise<Flow, Map<ts.SourceFile, readonly Candidate[]>>(() => new Map());
const NONE: readonly Candidate[] = [];

function candidatesAt(flow: Flow, call: Call): readonly Candidate[] {
  const { program } = flow;
  const at = (node: ts.Node): Candidate => ({ expr: flow.expr(node) });
  if (isPipe(program, call)) {
    const stages = partsOfPipe(program, call).slice(1);
    return stages
      .filter((stage) => isLibraryCall(program, stage))
      .map((stage) => ({ expr: flow.expr(stage).context.stage(stage) }));
  }
  if (isLibraryCall(program, call)) return [call, ...(isNative(program, call) ? [] : (call.arguments ?? []))].map(at);

  const callee = unwrap(call.expression);
  const owners = isAccess(callee) ? OWNERS_OF_METHODS.get(accessedName(callee) ?? '') : undefined;
  if (!owners || !isAccess(callee)) return NONE;
  if (owners.includes(standard)) {
    const [key] = call.arguments ?? [];
    return key && mayBeNativeCall(program, call, callee) ? [{ ...at(callee.expression), key }] : NONE;
  }
  // A library's method may take its keys for a new collection, as `groupBy` does.
  const imported = librariesIn(program.modules.componentOf(call));
  return owners.some((library) => imported.has(library)) ? [callee.expression, call].map(at) : NONE;
}

/** What `new Set(list)` is given has its own uses, in this file or another. */
function isNative({ modules }: ProgramIndex, call: Call): boolean {
  const resolved = ts.isNewExpression(call) ? modules.resolve(call.expression) : undefined;
  return isForeign(resolved) && resolved.specifier === undefined;
}

/** `ref.get()` and `Store.set(store, key, value)` only share a name with the methods of a map. */
function mayBeNativeCall(program: ProgramIndex, call: Call, callee: Access): boolean {
  const count = call.arguments?.length ?? 0;
  const expected = /^(?:set|getOrInsert\w*)$/.test(accessedName(callee) ?? '') ? 2 : 1;
  if (count !== expected && !importsLibrary(call.getSourceFile())) return false;
  const resolved = program.modules.resolve(callee.expression);
  if (resolved !== undefined && (isForeign(resolved) || ts.isSourceFile(resolved))) return false;
  const isOther = (type: DeclaredType): boolean =>
    type.kind === 'object'
      ? type.declarations.some((each) => !ts.isInterfaceDeclaration(each) && !ts.isTypeLiteralNode(each))
      : /^(?:value|primitive|class)$/.test(type.kind);
  return !isAlways(declaredTypeOf(program, callee.expression), isOther);
}

/** Whether a call, curried or not, is of a library function that makes or uses a collection. */
function isLibraryCall({ modules }: ProgramIndex, call: ts.Node): boolean {
  let callee = call;
  while (ts.isCallOrNewExpression(callee)) callee = unwrap(callee.expression);
  let root = callee;
  while (isAccess(root)) root = unwrap(root.expression);
  if (!ts.isIdentifier(root)) return false;
  if (!ts.isNewExpression(call) && root.text !== 'Map' && !importsLibrary(call.getSourceFile())) return false;

  const resolved = modules.resolve(callee);
  const summary = isForeign(resolved)
    ? summaryIn(libraryOf(resolved.specifier)?.functions, dottedName(resolved))
    : undefined;
  return (
    summary?.uses?.some(({ kind }) => kind !== 'iterate') ??
    /set|map/.test(typeNamed(summary?.returns)?.collection ?? '')
  );
}

/** The libraries whose sets or maps have a method of some name that takes keys. */
const OWNERS_OF_METHODS = new Map<string, Library[]>();
for (const library of libraries) {
  const methods = Object.values(library.types ?? {}).flatMap(({ collection, methods = {} }) =>
    collection === 'list' ? [] : Object.entries(methods),
  );
  const keyed = methods.filter(([, { uses }]) => uses?.some(({ key, other }) => key ?? other));
  for (const name of new Set(keyed.map(([each]) => each.replace(/\/\d$/, ''))))
    append(OWNERS_OF_METHODS, name, library);
}

const librariesIn = memoise((component: ImportComponent) => new Set(component.specifiers().map(libraryOf)));

const importsLibrary = memoise((file: ts.SourceFile) =>
  specifiersOf(file).some(({ text }) =>
    Object.values(libraryOf(text)?.types ?? {}).some(({ collection }) => collection),
  ),
);
