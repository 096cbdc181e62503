import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { keysOf } from '../../collections/collection.js';
import { assess, isGivenEquality } from '../../collections/keys/verdict.js';
import { MONGO } from '../../models/databases.js';
import { summaryOfExport, typeNamed } from '../../models/index.js';
import { ELEMENT } from '../../models/ports.js';
import type { ProgramIndex } from '../../syntax/index.js';
import { majorVersion } from '../../syntax/manifests.js';
import { isForeign } from '../../syntax/modules.js';
import { constructorOf, isFunction, nameOf, outermost, type Scope, unwrap } from '../../syntax/nodes.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import {
  alternativesOf,
  declaredSummaryOf,
  type DeclaredType,
  declaredTypeOf,
  isAlways,
  typeAt,
  typeWrittenAs,
} from '../../types/index.js';
import { importsListFunctions } from './comparisons.js';

// Calls of a library that show, with no key in sight, that keys were meant by value.

export interface LibraryCall {
  readonly call: ts.CallExpression | ts.NewExpression;
  readonly advice: string;
}

/** `uniq(users, (user) => user.id)`: lodash 4 ignores the function, and compares the users by reference. */
export function ignoredCallbacksIn({ program }: Analysis, file: ts.SourceFile): LibraryCall[] {
  return syntaxIndexOf(file).calls.flatMap((call) => {
    const [, ...extra] = call.arguments ?? [];
    if (!importsListFunctions(file) || !extra.some((each) => isFunction(unwrap(each)) || ts.isStringLiteralLike(each)))
      return [];
    const resolved = program.modules.resolve(call.expression);
    const model = isForeign(resolved) ? declaredSummaryOf(program, call)?.byReference : undefined;
    const since = model?.kind === 'dedupe' ? model.ignoresCallbackSince : undefined;
    const isIgnored =
      since !== undefined && (majorVersion(program.codebase, file, since.name) ?? since.major) >= since.major;
    return model && isIgnored ? { call, advice: model.advice } : [];
  });
}

/** A loader whose keys are declared to be objects. Its callers are seldom in sight, as it travels in a request's context. */
export function unkeyedLoadersIn(analysis: Analysis, file: ts.SourceFile): LibraryCall[] {
  const { flow, program } = analysis;
  return syntaxIndexOf(file)
    .calls.filter(ts.isNewExpression)
    .flatMap((call) => {
      const heir = program.classes.named(call.expression);
      const resolved = program.modules.resolve((heir && plainBaseOf(program, heir)) ?? call.expression);
      const type = isForeign(resolved) ? typeNamed(summaryOfExport(resolved)?.returns) : undefined;
      if (
        !type?.keyOptions ||
        type.advice === undefined ||
        !(keyTypesOf(analysis, call).some(isData) || loadsDocuments(analysis, call))
      )
        return [];
      // The flow has no model of a subclass's options.
      if (heir) return call.arguments?.length === 1 ? { call, advice: type.advice } : [];
      const collections = flow.pointsTo(flow.expr(call)).flatMap(({ value }) => analysis.collectionsOf(value, flow));
      const isSettled = collections.some(
        (each) =>
          isGivenEquality(flow, each) || analysis.fact(assess, each).evidence.some(({ level }) => level !== 'possible'),
      );
      return isSettled ? [] : { call, advice: type.advice };
    });
}

/** The library's class that a class extends with no constructor of its own. */
function plainBaseOf({ classes }: ProgramIndex, type: Scope): ts.Expression | undefined {
  const isPlain = classes.lineageOf(type).every((each) => ts.isClassLike(each) && !constructorOf(each));
  return isPlain ? classes.foreignBaseOf(type) : undefined;
}

function keyTypesOf({ program }: Analysis, call: ts.NewExpression): DeclaredType[] {
  const [batch] = call.arguments ?? [];
  const keys = batch && isFunction(batch) ? batch.parameters[0] : undefined;
  const { parent } = outermost(call);
  const annotation =
    ts.isArrowFunction(parent) || ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)
      ? parent.type
      : undefined;
  return [
    call.typeArguments?.[0]
      ? typeWrittenAs(program, call.typeArguments[0])
      : declaredTypeOf(program, call, [ELEMENT, '0']),
    ...(keys ? [declaredTypeOf(program, keys, [ELEMENT])] : []),
    ...(annotation ? [typeAt(program, typeWrittenAs(program, annotation), [ELEMENT, '0'])] : []),
  ];
}

/** `new DataLoader((ids) => users.find({ _id: { $in: ids } }))`, where no key is seen to be a string. */
function loadsDocuments(analysis: Analysis, call: ts.NewExpression): boolean {
  const { flow, program } = analysis;
  const [batch] = call.arguments ?? [];
  const name = batch && isFunction(batch) ? batch.parameters[0]?.name : undefined;
  const keys = name && ts.isIdentifier(name) ? program.variables.of(name) : undefined;
  if (!keys || keyTypesOf(analysis, call).some(({ kind }) => kind !== 'unknown')) return false;
  const fieldOf = ({ parent }: ts.Node): string | undefined =>
    ts.isPropertyAssignment(parent) ? nameOf(parent.name) : undefined;
  const isIdFilter = (read: ts.Node): boolean =>
    fieldOf(read) === MONGO.anyOf && fieldOf(read.parent.parent) === MONGO.ownId;
  if (!program.variables.referencesTo(keys).reads.some(isIdFilter)) return false;
  const uses = flow
    .pointsTo(flow.expr(call))
    .flatMap(({ value }) => analysis.collectionsOf(value, flow))
    .flatMap((each) => each.uses);
  const loaded = uses.flatMap((use) => keysOf(flow, use));
  return loaded.length > 0 && loaded.every(({ value }) => value.kind !== 'primitive');
}

/** A value, a tuple, or a record that is written out. An entity, which has a class or an interface, may be shared. */
function isData(type: DeclaredType): boolean {
  const isWrittenOut = (each: DeclaredType): boolean =>
    each.kind === 'object' && each.declarations.every(ts.isTypeLiteralNode);
  // An id that may be a string or an ObjectId is, from a document, an ObjectId.
  return (
    alternativesOf(type).some(({ kind }) => kind === 'value') ||
    isAlways(type, (each) => (each.kind === 'library' && each.name === 'Array') || isWrittenOut(each))
  );
}
