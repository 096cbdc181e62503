import ts from 'typescript';
import type { Flow } from './flow/flow.js';
import type { Ref } from './flow/frames.js';
import { type Founding, foundingsOf, isDefault, valuesOf } from './instances/foundings.js';
import { type Instance, nameOfInstance } from './instances/instance.js';
import { describeField, type Recipe } from './recipes/recipe.js';
import { placeOf } from './syntax/nodes.js';

/** How a collection compares its keys, and the node that decided it. */
export interface Comparison {
  readonly description: string;
  readonly decidedAt: ts.Node;
}

export function comparisonsOf(flow: Flow, node: ts.Node): Comparison[] {
  const ref = refOfName(flow, node);
  const values = ref ? valuesOf(flow.origins(ref)) : [];
  const foundings = foundingsOf(flow, values);
  // The empty native collection that fp-ts starts from has no say.
  const deciding = foundings.some(({ kind }) => kind === 'passed')
    ? foundings.filter((each) => !isDefault(each))
    : foundings;
  const comparisons = deciding.flatMap((founding) =>
    founding.instances.map((instance) => ({
      description: describe(instance, founding),
      decidedAt: founding.call.at.node,
    })),
  );
  const keyOf = ({ description, decidedAt }: Comparison): string =>
    `${placeOf(decidedAt)} ${decidedAt.pos} ${description}`;
  return [...new Map(comparisons.map((each) => [keyOf(each), each])).values()];
}

/** What an instance that takes in the whole key does with it, by its normaliser. */
const WHOLE_KEY: Readonly<Record<string, string>> = {
  deep: 'by value',
  time: 'by their natural order',
  protocol: "by each key's own equality, and plain objects by reference",
};

function describe(instance: Instance, { kind }: Founding): string {
  const how = instance.isIdentity ? 'by reference' : describeRecipe(instance.recipe);
  if (!instance.value) return how ?? 'as the installed version of its library does';
  const name = `with ${nameOfInstance(instance)}${kind === 'passed' ? ' in the functions of fp-ts' : ''}`;
  return how === undefined ? name : `${how}, ${name}`;
}

function describeRecipe(recipe: Recipe): string | undefined {
  if (recipe.kind === 'unknown' || recipe.fields.length === 0) return undefined;
  const [first] = recipe.fields;
  const whole = first?.path.length === 0 ? WHOLE_KEY[first.normalisers.join()] : undefined;
  return whole ?? `by ${new Intl.ListFormat('en').format(recipe.fields.map(describeField))}`;
}

/** The expression or declaration whose value the name under a cursor stands for. */
function refOfName(flow: Flow, node: ts.Node): Ref | undefined {
  if (ts.isSourceFile(node)) return undefined;
  const { parent } = node;
  if (ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)) {
    return parent.initializer && flow.ref(parent.initializer);
  }
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
  const isWhole = (isDeclared || ts.isPropertyAccessExpression(parent)) && parent.name === node;
  return flow.ref(isWhole || ts.isNewExpression(parent) ? parent : node);
}
