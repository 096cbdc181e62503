import ts from 'typescript';
import type { Lost, Mixed, Passed } from '../analysis/checks/no-mismatched-instances/mismatch.js';
import { type EqualityBinding, isDefault, isLeftOpen } from '../analysis/collections/equality/bindings.js';
import type { EqualityStrategy } from '../analysis/collections/equality/strategy.js';
import { holdsState, takesInstanceAlone } from '../analysis/models/containers.js';
import { dottedName } from '../analysis/models/index.js';
import type { Binding } from '../analysis/models/table.js';
import { isForeign } from '../analysis/syntax/modules.js';
import { isThis, isTyped, isWritten, nameOf, outermost } from '../analysis/syntax/nodes.js';
import { type Edit, insert, replace } from './edit.js';
import { type FixContext, importCore } from './imports.js';
import { assuming, combine, doubt, type Proposal } from './proposal.js';
import { type Spelling, spellInstance } from './spelling.js';

/** An edit that puts a collection or a call under an instance. */
export interface InstanceFix extends Proposal {
  /** `use`: the reported code takes the collection's instance. `build`: a collection is created with the other one. */
  readonly side: 'use' | 'build';
  /** The instance, as the edit writes it. */
  readonly instance: string;
  readonly place: ts.Node;
}

/** Either instance may be the one that was meant, so both ways are offered. */
export function fixesOfTwo(context: FixContext, mismatch: Passed | Mixed): InstanceFix[] {
  const { built } = mismatch;
  if (mismatch.kind !== 'passed') {
    const { other } = mismatch;
    return [...rebuild(context, other, built), ...rebuild(context, built, other)];
  }
  const { used } = mismatch;
  // An Eq has no hash, so a collection that keeps its instance cannot take it.
  const rebuilt = built.kind === 'passed' ? exchange(context, 'build', sole(built), used) : [];
  return [...exchange(context, 'use', used, sole(built)), ...rebuilt];
}

export function sole({ instances }: EqualityBinding): EqualityStrategy | undefined {
  return instances.length === 1 ? instances[0] : undefined;
}

function exchange(
  context: FixContext,
  side: InstanceFix['side'],
  old: EqualityStrategy | undefined,
  wanted: EqualityStrategy | undefined,
): InstanceFix[] {
  const place = old?.written?.node;
  const spelling = place && spellInstance(context.analysis, wanted, place);
  if (!place || !spelling || !wanted || !canStandFor(context, wanted, place)) return [];
  return [
    {
      side,
      instance: spelling.text,
      place,
      edits: [replace(place, spelling.text), ...spelling.edits],
      caveat: 'choice',
    },
  ];
}

/** An Eq of a narrower type, or an Order where a Hash is wanted, would not compile. */
function canStandFor({ analysis }: FixContext, { written }: EqualityStrategy, argument: ts.Node): boolean {
  const checker = analysis.codebase.getTypeChecker();
  const expected = ts.isExpression(argument) ? checker.getContextualType(argument) : undefined;
  if (!written || !expected) return true;
  const given = checker.getTypeAtLocation(written.node);
  const isRequired = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Optional) === 0;
  const needed = checker.getNonNullableType(expected).getProperties().filter(isRequired);
  return (given.flags & ts.TypeFlags.Any) !== 0 || needed.every(({ name }) => given.getProperty(name));
}

/** Creates one collection with the instance of another. */
function rebuild(context: FixContext, target: EqualityBinding, model: EqualityBinding): InstanceFix[] {
  if (!areAlike(target.type.binding, model.type.binding)) return [];
  if (!isDefault(target)) return exchange(context, 'build', sole(target), sole(model));
  const place = target.call.at.node;
  const spelling = spellInstance(context.analysis, sole(model), place);
  const edits = spelling && withInstance(context, target, spelling);
  return spelling && edits ? [{ side: 'build', instance: spelling.text, place, edits, caveat: 'choice' }] : [];
}

function areAlike(a: Binding | undefined, b: Binding | undefined): boolean {
  return a !== undefined && a.member === b?.member;
}

/** Gives a copy or a replacement the instance that it lost. */
export function fixesOfLoss(context: FixContext, mismatch: Lost): InstanceFix[] {
  const { built, other, level, isExclusive } = mismatch;
  if (mismatch.node !== other.call.at.node) return [];
  if (!isDefault(other)) return exchange(context, 'use', sole(other), sole(built));
  const fix = other.kind === 'own' ? substitute(context, mismatch) : complete(context, mismatch);
  const caveat = level !== 'proven' ? 'unproven' : isExclusive ? fix?.caveat : 'rivals';
  return fix ? [{ side: 'use', place: other.call.at.node, ...fix, caveat }] : [];
}

type Rewrite = Omit<InstanceFix, 'side' | 'place'>;

function complete(context: FixContext, mismatch: Lost): Rewrite | undefined {
  const spelling = areAlike(mismatch.other.type.binding, mismatch.built.type.binding)
    ? instanceFor(context, mismatch)
    : undefined;
  const edits = spelling && withInstance(context, mismatch.other, spelling);
  return spelling && edits && { instance: spelling.text, edits };
}

/** Turns a native `Set` or `Map` into one that keeps the instance, and is still a `Set` or a `Map`. */
function substitute(context: FixContext, mismatch: Lost): Rewrite | undefined {
  const { built, other, holder, kind } = mismatch;
  const { node } = other.call.at;
  const { binding } = built.type;
  if (!ts.isNewExpression(node) || other.type.compares !== 'reference' || other.type.weak || !binding) return undefined;
  const isWhole =
    kind === 'copied' && holder === node.arguments?.[0] && built.type.collection === other.type.collection;

  if (binding.copier !== undefined) {
    if (
      !isWhole ||
      !holder ||
      !isPlain(holder) ||
      !has(context, holder, binding.copier) ||
      /\/[/*]/.test(node.getText())
    )
      return undefined;
    const text = `${holder.getText()}.${binding.copier}`;
    return { instance: text, edits: [replace(node, text)], caveat: node.typeArguments && 'types' };
  }
  if (binding.member !== 'equals') return undefined;
  const name = other.type.collection === 'map' ? 'HashMap' : 'HashSet';
  const core = importCore(context, node, [name]);
  const isCore = binding.family !== undefined;
  const { flow } = context.analysis;
  const collections = flow.pointsTo(other.call.at).flatMap(({ value }) => context.analysis.collectionsOf(value, flow));
  const renamed = combine(
    { edits: [replace(node.expression, core.local(name))] },
    core,
    assuming({ kind: 'subclass', collections }),
    doubt('types', !isCore || narrowsItsHolder(context, node)),
  );
  if (isCore && (isWhole || isDefault(built))) return { instance: core.local(name), ...renamed };

  const spelling = instanceFor(context, mismatch);
  const edits = spelling && append(node, spelling, true);
  return spelling && edits && { instance: spelling.text, ...combine(renamed, { edits }) };
}

/** A variable or a field that takes its type from a HashSet would refuse the native sets that it is given later. */
function narrowsItsHolder({ analysis: { program } }: FixContext, creation: ts.Node): boolean {
  const { parent } = outermost(creation);
  if (!isTyped(creation)) return false;
  if (ts.isCallExpression(parent)) {
    const callee = program.modules.resolve(parent.expression);
    return isForeign(callee) && holdsState(dottedName(callee)) && !parent.typeArguments;
  }
  if (ts.isVariableDeclaration(parent)) {
    const variable = ts.isIdentifier(parent.name) && !parent.type ? program.variables.of(parent.name) : undefined;
    return variable !== undefined && program.variables.referencesTo(variable).writes.length > 0;
  }
  const isInferred = ts.isPropertyAssignment(parent) || (ts.isPropertyDeclaration(parent) && !parent.type);
  return (
    isInferred &&
    program.modules
      .componentOf(parent)
      .membersNamed(nameOf(parent.name) ?? '')
      .some(isWritten)
  );
}

/** The lost instance by its own name, or else as the old collection gives it. */
function instanceFor(context: FixContext, { built, other, holder }: Lost): Spelling | undefined {
  const accessor = built.type.binding?.accessor;
  const named = spellInstance(context.analysis, sole(built), other.call.at.node);
  const canAsk = holder && accessor !== undefined && isPlain(holder) && has(context, holder, accessor);
  const asked = canAsk ? { text: `${holder.getText()}.${accessor}`, edits: [], isName: false } : undefined;
  // A parameter may come to hold collections with other instances.
  const variable = holder && ts.isIdentifier(holder) ? context.analysis.program.variables.of(holder) : undefined;
  const isHandedIn = variable !== undefined && ts.isParameter(variable.declaration);
  return named?.isName && named.edits.length === 0 && !isHandedIn ? named : (asked ?? named);
}

/** Whether an expression can be evaluated twice, and followed by a dot. */
export function isPlain(node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node)) return !ts.isOptionalChain(node) && isPlain(node.expression);
  return ts.isIdentifier(node) || isThis(node);
}

/** An annotation such as `ReadonlySet<T>` hides the member, and one that allows `undefined` forbids reading it. */
function has({ analysis }: FixContext, holder: ts.Node, member: string): boolean {
  const checker = analysis.codebase.getTypeChecker();
  const type = checker.getTypeAtLocation(holder);
  return checker.getPropertyOfType(type, member.replace('()', '')) !== undefined;
}

function withInstance({ analysis }: FixContext, binding: EqualityBinding, spelling: Spelling): Edit[] | undefined {
  if (isLeftOpen(analysis.flow, binding)) return undefined;
  const { call, type } = binding;
  const { node } = call.at;
  const isConstructor = call.summary?.uses?.some(({ kind }) => kind === 'copy');
  return isConstructor && ts.isCallOrNewExpression(node)
    ? append(node, spelling, !takesInstanceAlone(type.binding))
    : undefined;
}

/** Adds the instance as a constructor's last argument. */
function append(
  call: ts.CallExpression | ts.NewExpression,
  { text, edits }: Spelling,
  needsContents: boolean,
): Edit[] | undefined {
  const file = call.getSourceFile();
  const [first, second] = call.arguments ?? [];
  const alone = needsContents ? `[], ${text}` : text;
  if (second || (first && ts.isSpreadElement(first))) return undefined;
  if (first) return [insert(file, first.end, `, ${text}`), ...edits];
  return [call.arguments ? insert(file, call.end - 1, alone) : insert(file, call.end, `(${alone})`), ...edits];
}
