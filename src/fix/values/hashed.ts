import ts from 'typescript';
import type { Collection } from '../../analysis/collections/collection.js';
import { planFor } from '../../analysis/collections/keys/plan.js';
import { fitToTypes } from '../../analysis/collections/keys/typing.js';
import { ELEMENT } from '../../analysis/models/ports.js';
import { instance } from '../../analysis/pointsto/values.js';
import { declaredTypeOf, isAlways } from '../../analysis/types/index.js';
import type { FixContext } from '../imports.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import { substitute, substituteByPlan } from '../substitute.js';
import { keyFormOf, type Values, writeKeyFunction } from './key-form.js';

/** A `HashSet` or a `HashMap` for a modelled type. The default instance hashes each of those in constant time. */
export function hashValues(context: FixContext, collection: Collection, values: Values): Proposal | undefined {
  const { model, isMixed } = values;
  const { node } = collection.allocation.at;
  const form = keyFormOf(values, node);
  if (!form) return undefined;
  const by = isMixed ? 'String' : model.hasStricterEquals && writeKeyFunction(node.getSourceFile(), form);
  const substitution = substitute(context, collection, by === undefined ? 'structural' : { by });
  // Any other object among the keys would be compared by value too.
  const isOfType = ({ key, summary, expr }: Collection['uses'][number]): boolean => {
    if (summary?.key === undefined) return true;
    const held = collection.type.collection === 'map' ? [ELEMENT, '0'] : [ELEMENT];
    const type = declaredTypeOf(context.analysis.program, (key ?? expr).node, key ? [] : held);
    return isAlways(type, (each) => each.kind === 'value' && each.model.name === model.name);
  };
  return (
    substitution &&
    combine(
      doubt('weak', collection.type.weak === true),
      doubt('mutable', model.isMutable === true),
      doubt('untraced', !collection.uses.every(isOfType)),
      substitution,
    )
  );
}

/** The same for a class of the project that has `equals`, with an instance that is read off that method. */
export function hashEquatables(context: FixContext, collection: Collection, type: ts.Node): Proposal | undefined {
  const { flow, program } = context.analysis;
  if (!ts.isClassLike(type) || !program.classes.has(type, 'equals')) return undefined;
  const at = flow.expr(type);
  const plan = planFor(flow, [{ value: instance(at, program.classes.lineageOf(type), at.context), escape: 0 }]);
  return substituteByPlan(context, collection, fitToTypes(program, plan, [collection.allocation.at.node]));
}
