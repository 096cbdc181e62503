import ts from 'typescript';
import type { Native } from '../analysis/checks/no-mismatched-instances/mismatch.js';
import type { EqualityStrategy } from '../analysis/collections/equality/strategy.js';
import { FP_TS_ALIASES, FP_TS_MODULE, fpTsLookupFor } from '../analysis/models/fp-ts-lookups.js';
import { importOf } from '../analysis/syntax/exports.js';
import { nameOf, unwrap } from '../analysis/syntax/nodes.js';
import type { Edit } from './edit.js';
import type { FixContext } from './imports.js';
import { moduleKindOf } from './imports/module-kind.js';
import { addImport } from './imports/placement.js';
import { type InstanceFix, isPlain, sole } from './instances.js';
import { freeName, isDeclaredOnce } from './names.js';
import { combine, doubt } from './proposal.js';
import { type Spelling, spellInstance } from './spelling.js';
import { styleOf } from './style.js';

/** Sends native lookups through fp-ts, under the collection's own Eq. A write has no such fix: fp-ts never mutates. */
export function fixOfLookups(context: FixContext, lookups: readonly Native[]): InstanceFix | undefined {
  const fixes = lookups.flatMap((lookup) => fixOfLookup(context, lookup) ?? []);
  const [first] = fixes;
  if (!first) return undefined;
  const edits = new Map(fixes.flatMap((fix) => fix.edits).map((edit) => [`${String(edit.start)} ${edit.text}`, edit]));
  return {
    ...first,
    edits: [...edits.values()],
    caveat: fixes.length < lookups.length ? 'partial' : combine(...fixes).caveat,
  };
}

function fixOfLookup(context: FixContext, { call, built, level, isExclusive }: Native): InstanceFix | undefined {
  const { node } = call.at;
  const lookup = fpTsLookupFor(call.name);
  if (!lookup || !ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const [key, extra] = node.arguments;
  const receiver = node.expression.expression;
  const instance = spellInstance(context.analysis, sole(built), node);
  if (!key || extra || ts.isSpreadElement(key) || ts.isOptionalChain(node) || !instance) return undefined;
  if (/\/[/*]/.test(node.getSourceFile().text.slice(receiver.end, key.pos))) return undefined;

  const model = specifierOf(built.call.at.node.getSourceFile());
  // The functions of the mutable modules do not take a readonly collection.
  const modules = [...(isMutable(context, receiver) ? [lookup.modules.mutable] : []), lookup.modules.readonly];
  const collections = namespaceFor(context, node, modules, model);
  const { unwrapper } = lookup;
  const options = unwrapper && namespaceFor(context, node, [unwrapper.module], model);
  if (!collections || (unwrapper && !options)) return undefined;

  const file = node.getSourceFile();
  const before = `${options ? `${options.text}.${unwrapper.name}(` : ''}${collections.text}.${lookup.name}(${instance.text})(`;
  const edits: Edit[] = [
    { file, start: node.getStart(), end: key.pos, text: before },
    { file, start: node.end, end: node.end, text: `(${receiver.getText()})${options ? ')' : ''}` },
    ...instance.edits,
    ...collections.edits,
    ...(options ? options.edits : []),
  ];
  const { caveat } = combine(
    doubt('unproven', level !== 'proven'),
    doubt('rivals', !isExclusive),
    doubt('order', !isPlain(receiver) || pauses(key)),
    doubt('types', !fits(context, key, sole(built))),
  );
  return { side: 'use', instance: instance.text, place: node, edits, caveat };
}

function pauses(node: ts.Node): boolean {
  return ts.isAwaitExpression(node) || ts.isYieldExpression(node) || (ts.forEachChild(node, pauses) ?? false);
}

/** A literal key does not compile if it has a property that the Eq's own type lacks. */
function fits({ analysis }: FixContext, key: ts.Expression, instance: EqualityStrategy | undefined): boolean {
  const literal = unwrap(key);
  if (!ts.isObjectLiteralExpression(literal) || !instance?.written) return true;
  const checker = analysis.codebase.getTypeChecker();
  const equals = checker.getTypeAtLocation(instance.written.node).getProperty('equals');
  const [parameter] = (equals && checker.getTypeOfSymbol(equals).getCallSignatures()[0]?.parameters) ?? [];
  const type = parameter && checker.getTypeOfSymbol(parameter);
  if (!type || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
  const variants = type.isUnion() ? type.types : [type];
  return literal.properties.every(({ name }) => !name || variants.some((each) => each.getProperty(nameOf(name) ?? '')));
}

function isMutable({ analysis }: FixContext, receiver: ts.Node): boolean {
  const checker = analysis.codebase.getTypeChecker();
  const type = checker.getTypeAtLocation(receiver);
  return (type.flags & ts.TypeFlags.Any) !== 0 || checker.getPropertyOfType(type, 'clear') !== undefined;
}

/** Some import of an fp-ts module, to show how this project spells them. */
function specifierOf(file: ts.SourceFile): string | undefined {
  return file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => (ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : ''))
    .find((text) => FP_TS_MODULE.test(text));
}

/** A namespace of the first of some modules that the file imports, or else a new import of the first. */
function namespaceFor(
  { analysis }: FixContext,
  at: ts.Node,
  modules: readonly string[],
  model: string | undefined,
): Spelling | undefined {
  const file = at.getSourceFile();
  for (const { importClause: clause } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = clause && !ts.isTypeOnlyImportDeclaration(clause) ? clause.namedBindings : undefined;
    if (!bindings || !ts.isNamespaceImport(bindings) || !isDeclaredOnce(bindings.name)) continue;
    const module = FP_TS_MODULE.exec(importOf(bindings)?.specifier.text ?? '')?.[2] ?? '';
    if (modules.includes(module)) return { text: bindings.name.text, edits: [], isName: true };
  }
  const [module = ''] = modules;
  const { syntax, script } = moduleKindOf(analysis.codebase, file);
  const specifier = (specifierOf(file) ?? model)?.replace(FP_TS_MODULE, `$1${module}$3`);
  if (specifier === undefined || syntax !== 'import' || script !== 'no') return undefined;
  const { quote } = styleOf(file);
  const name = freeName(file, FP_TS_ALIASES[module] ?? module, `fp${module}`);
  return {
    text: name,
    edits: [addImport(file, `import * as ${name} from ${quote}${specifier}${quote}`)],
    isName: true,
  };
}
