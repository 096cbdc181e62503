import ts from 'typescript';
import { HTTP, MONGO } from '../../models/databases.js';
import { mayReuseArgument, valueTypeMadeBy, valueTypeMadeByMethod } from '../../models/value-types.js';
import { isForeign } from '../../syntax/modules.js';
import { accessedName, findAll, isAccess, isNeverFunction, nameOf, unwrap } from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { alternativesOf, declaredTypeOf } from '../../types/index.js';

// What can be told of a call of unseen code from how it is written.

type Call = ts.CallExpression | ts.NewExpression;

/** Whether a model says that a call makes a new object of a value type. */
export function allocatesValue(program: ProgramIndex, call: Call): boolean {
  const callee = unwrap(call.expression);
  const resolved = program.modules.resolve(callee);
  if (isForeign(resolved) && valueTypeMadeBy(resolved)) return true;
  if (!isAccess(callee)) return false;
  const [receiver] = alternativesOf(declaredTypeOf(program, callee.expression));
  if (receiver?.kind === 'class') return isFactoryOutOfSight(program, call, receiver.declaration);
  return (
    valueTypeMadeByMethod(accessedName(callee) ?? '', receiver?.kind === 'value' ? receiver.model : undefined) !==
    undefined
  );
}

/** `StreamId.fromString(text)`, where the class is another package's, so that the flow cannot enter the method. */
function isFactoryOutOfSight(program: ProgramIndex, call: Call, type: ts.Node): boolean {
  const [first] = call.arguments ?? [];
  const result = declaredTypeOf(program, call);
  const isOwn = program.classes.named(isAccess(call.expression) ? call.expression.expression : call) !== undefined;
  if (isOwn || !first || result.kind !== 'object' || !result.declarations.includes(type)) return false;
  // `Id.from(id)` may give its argument back.
  return !alternativesOf(declaredTypeOf(program, first)).some(({ kind }) => kind === 'object');
}

/** The argument that a constructor or an allocator may give back, in place of a new object. */
export function reusedBy(program: ProgramIndex, call: Call): ts.Node | undefined {
  const callee = program.modules.resolve(call.expression);
  return isForeign(callee) && mayReuseArgument(callee) ? call.arguments?.[0] : undefined;
}

/** The calls of `a.b().c()`, the last first. */
function chainOf(node: ts.Node): Call[] {
  const calls: Call[] = [];
  for (let each = unwrap(node); ts.isCallOrNewExpression(each) || isAccess(each); each = unwrap(each.expression)) {
    if (ts.isCallOrNewExpression(each)) calls.push(each);
  }
  return calls;
}

function methodOf({ expression }: Call): string {
  const callee = unwrap(expression);
  return (isAccess(callee) ? accessedName(callee) : undefined) ?? '';
}

/** `Model.find({ … }).sort({ … })` has the names of an array's methods, and gives them no function. */
export function isQuery(program: ProgramIndex, call: Call): boolean {
  const takesFilter = (each: Call): boolean => {
    const [first] = each.arguments ?? [];
    if (methodOf(each) !== 'find') return false;
    return (
      !first ||
      isNeverFunction(first) ||
      alternativesOf(declaredTypeOf(program, first)).some(({ kind }) => kind === 'object')
    );
  };
  return !/^(?:then|catch|map|filter|flatMap)$/.test(methodOf(call)) && chainOf(call).some(takesFilter);
}

/** Whether a query gives plain objects and arrays, rather than Mongoose's documents. */
export function isLean(node: ts.Node): boolean {
  return chainOf(node).some((call) => MONGO.plainResults.test(methodOf(call)));
}

/** The stored fields that the ids in a query's results come from. `undefined` stands for something computed or unseen. */
export function idFieldsOf(node: ts.Node): (string | undefined)[] {
  const aggregation = chainOf(node).find((call) => methodOf(call) === MONGO.aggregation);
  if (!aggregation) return [MONGO.ownId];
  const [pipeline] = aggregation.arguments ?? [];
  if (!pipeline || !ts.isArrayLiteralExpression(pipeline)) return [undefined];
  const named = (within: ts.Node, test: (name: string) => boolean): ts.Expression[] =>
    findAll(within, ts.isPropertyAssignment).flatMap((each) => (test(nameOf(each.name) ?? '') ? each.initializer : []));
  const fields = named(pipeline, (name) => MONGO.grouping.test(name)).map((group) => {
    const [id = group] = named(group, (name) => name === MONGO.ownId);
    return ts.isStringLiteralLike(id) ? id.text.split(/[$.]/).at(-1) : undefined;
  });
  return fields.length > 0 ? fields : [MONGO.ownId];
}

/** Whether a call gives the body of an HTTP response, or a response that holds it. */
export function fetchedBy(program: ProgramIndex, node: ts.Node): 'body' | 'response' | undefined {
  const calls = chainOf(node);
  if (calls.some((call) => HTTP.parsers.test(methodOf(call)))) return 'body';
  const isClient = (call: Call): boolean => {
    const resolved = program.modules.resolve(call.expression);
    return isForeign(resolved) && HTTP.clients.test(resolved.specifier ?? '');
  };
  return calls.some(isClient) ? 'response' : undefined;
}
