import ts from 'typescript';
import type { Lookup } from '../../analysis/checks/no-linear-lookup/index.js';
import type { FieldLookup } from '../../analysis/checks/no-linear-lookup/lookups.js';
import { canMergeDuplicates } from '../../analysis/checks/no-linear-lookup/merging.js';
import { equivalenceClassOf } from '../../analysis/collections/equivalence.js';
import { changeTo } from '../../analysis/collections/keys/changes.js';
import { primitiveOf } from '../../analysis/collections/scans/domain.js';
import { shapeOf } from '../../analysis/collections/shape.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import type { AbstractValue } from '../../analysis/pointsto/values.js';
import { lastFieldOf } from '../../analysis/symbolic/index.js';
import { holderOf, isHolder } from '../../analysis/syntax/holders.js';
import { isAccess, isTyped, unwrap } from '../../analysis/syntax/nodes.js';
import type { Equality } from '../equality.js';
import type { FixContext } from '../imports.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import { inBraces } from '../style.js';
import { substitute } from '../substitute.js';
import { argumentOf, keyTypesOf } from './access.js';

/** Makes the collection of a field-by-field scan compare its keys by those fields. */
export function hashByFields(
  context: FixContext,
  flow: Flow,
  lookup: FieldLookup,
  all: readonly Lookup[],
): Proposal | undefined {
  const { keyed, keys, search } = lookup;
  if (keyed.isHashed) return { edits: [] };
  const collections = new Set(keyed.allocation.flatMap((value) => context.analysis.collectionsOf(value, flow)));
  const [collection] = collections;
  const equality = equalityOf(flow, lookup);
  const substitution = keyed.isClosed && collection && equality && substitute(context, collection, equality);
  if (!substitution) return undefined;

  const { edits } = substitution;
  const sites = equivalenceClassOf(context.analysis, collection);
  const isTraced = keys.every((key) => shapeOf(flow, key));
  const change = changeTo(flow, keys);
  const isAlone = sites.length === 1 && edits.every(({ file }) => file === search.node.getSourceFile());
  if (collections.size > sites.length) return undefined;
  return combine(
    doubt(
      'deep',
      lookup.fields.some(({ path }) => path.length === 0),
    ),
    doubt('duplicates', !isTraced || !isAlone || !canMergeDuplicates(flow, collection, lookup, all)),
    doubt('printed', isPrinted(flow, collection.allocation)),
    substitution,
    doubt(change ?? 'changes', change !== undefined),
  );
}

function isPrinted(flow: Flow, collection: AbstractValue): boolean {
  return flow.flowsTo(collection).some((event) => event.kind === 'passed' && event.to.name.startsWith('console.'));
}

function equalityOf(flow: Flow, { fields, isWhole, keys }: FieldLookup): Equality | undefined {
  if (fields.some(({ path }) => path.length === 0)) return 'structural';
  const isPublic = ({ path, equation: { element } }: FieldLookup['fields'][number]): boolean => {
    const symbol = isAccess(element.node)
      ? flow.program.codebase.getTypeChecker().getSymbolAtLocation(element.node)
      : undefined;
    const isHidden = (declaration: ts.Declaration): boolean =>
      ts.isAccessor(declaration) ||
      (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
    return path.length === 1 && !path[0]?.startsWith('#') && !symbol?.declarations?.some(isHidden);
  };
  if (!fields.every(isPublic)) return undefined;
  const areTuples = keys.length > 0 && keys.every(({ kind }) => kind === 'array');
  const isFlat = fields.every(({ equation }) => primitiveOf(flow, equation.element));
  const isBuilt = fields.some(({ equation }) => !lastFieldOf(equation.needle));
  if (areTuples && isWhole && isFlat && isBuilt) return 'structural';
  return { fields: fields.map(({ path }) => [path.join(), 'identity']) };
}

/** The key to look up: the object that the needles come from, or else a literal made of them. */
export function probeText(flow: Flow, { probe, fields, walk, search }: FieldLookup): string | undefined {
  const types = keyTypesOf(flow, walk);
  const whole = probe && argumentOf(flow, probe, search.node, types);
  if (whole !== undefined || fields.some(({ path }) => path.length !== 1)) return whole;

  const checker = flow.program.codebase.getTypeChecker();
  const names = fields.map(({ path }) => path.join());
  const isTuple = names.every((name) => /^\d+$/.test(name) && Number(name) < names.length);
  const isComplete = (type: ts.Type): boolean => {
    if (isTuple)
      return checker.isArrayType(type) || (checker.isTupleType(type) && !type.getProperty(String(names.length)));
    const isGiven = ({ name, flags }: ts.Symbol): boolean =>
      names.includes(name) || (flags & ts.SymbolFlags.Optional) !== 0;
    return (
      (type.flags & (ts.TypeFlags.Union | ts.TypeFlags.TypeParameter)) === 0 && type.getProperties().every(isGiven)
    );
  };
  if (!types.every(isComplete) || !(isTuple || names.every((name) => /^[A-Za-z$_][\w$]*$/.test(name))))
    return undefined;
  const parts: string[] = [];
  for (const [index, { equation }] of fields.entries()) {
    const name = names[index] ?? '';
    const slots = types.flatMap((type) => type.getProperty(name) ?? []).map((slot) => checker.getTypeOfSymbol(slot));
    const text = argumentOf(flow, equation.needle, search.node, slots);
    if (text === undefined) return undefined;
    parts[isTuple ? Number(name) : index] = isTuple || text === name ? text : `${name}: ${text}`;
  }
  return isTuple ? `[${parts.join(', ')}]` : inBraces(search.node.getSourceFile(), parts);
}

/** Whether the compiler will see that the set has `get`, which `Set` lacks. */
export function canGetStored(flow: Flow, { keyed, walk }: FieldLookup): boolean {
  const collection = unwrap(walk.collections[0]);
  if (keyed.kind !== 'set') return false;
  if (!isTyped(collection)) return true;
  const checker = flow.program.codebase.getTypeChecker();
  if (keyed.isHashed) return checker.getTypeAtLocation(collection).getProperty('get') !== undefined;
  const [allocation, more] = keyed.allocation;
  const holder = allocation && !more ? holderOf(allocation.at.node) : undefined;
  if (!holder || !isHolder(holder) || ts.isPropertyAssignment(holder) || ts.isParameter(holder)) return false;
  const isFixed = !ts.isVariableDeclaration(holder) || (holder.parent.flags & ts.NodeFlags.Const) !== 0;
  return (
    isFixed &&
    !holder.type &&
    holder.initializer === allocation?.at.node &&
    checker.getSymbolAtLocation(collection)?.valueDeclaration === holder
  );
}
