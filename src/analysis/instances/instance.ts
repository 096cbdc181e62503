import ts from 'typescript';
import { argumentsAt } from '../flow/bindings.js';
import type { Flow } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import { refsAt } from '../flow/summaries.js';
import type { Result, Value } from '../flow/values.js';
import { portOf } from '../libraries/ports.js';
import type { Binding, Form } from '../libraries/table.js';
import { entry, memoise } from '../memo.js';
import type { Recipe } from '../recipes/recipe.js';
import { isFunction, parametersOf, quote, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { formOf, FormReader } from './forms.js';
import { instancesGiven } from './given.js';

/** One way of telling whether two keys are the same. */
export interface Instance {
  readonly recipe: Recipe;
  /** It is `===`. A recipe alone cannot say so: one that compares whole keys may turn them into text first. */
  readonly isIdentity: boolean;
  /** None for the default of a collection that was given no instance. */
  readonly value?: Value;
  /** The argument by which the library gets it. */
  readonly argument?: Ref;
  /** The expression that gives it, outside any helpers that merely pass it on. */
  readonly written?: Ref;
}

const STRICT: Form = { kind: 'strict' };

export function defaultInstance(flow: Flow, form: Form = STRICT): Instance {
  return { recipe: new FormReader(flow).recipeOfDefault(form), isIdentity: form.kind === 'strict' };
}

const recipesOf = memoise<Flow, Map<Value, Recipe>>(() => new Map());

/** The instances that a library call may be given. There are none if it falls back on its default. */
export function instancesAt(flow: Flow, call: Result, member: Binding['member'] = 'equals'): Instance[] {
  const argument = argumentOf(flow, call);
  // Options that name no equality leave the default in place.
  const given = instancesGiven(flow, call).filter((value) => member !== 'equiv' || flow.parts(value, [member]).length);
  const fallbacks = argument && given.length > 1 ? fallbacksOf(flow, argument) : [];
  const passed = given.filter((value) => !fallbacks.includes(value));
  return (passed.length > 0 ? passed : given).map((value) => ({
    recipe: entry(recipesOf(flow), value, () => new FormReader(flow).recipeOf(value, member)),
    isIdentity: formOf(value)?.kind === 'strict' || isStrictEquality(flow, value, member),
    value,
    ...(argument && { argument, written: asWritten(flow, argument) }),
  }));
}

/** The values that stand in for an instance that a known caller leaves out: `eq = strict`, or `eq ?? strict`. */
function fallbacksOf(flow: Flow, { node: expression, frame }: Ref): Value[] {
  const { variables } = flow.source;
  const node = variables.constantOf(expression);
  const declaration = ts.isIdentifier(node) ? variables.of(node)?.declaration : undefined;
  const isOptional = declaration && (ts.isParameter(declaration) || ts.isBindingElement(declaration));
  const isChoice = ts.isBinaryExpression(node) && /^(?:\?\?|\|\|)$/.test(node.operatorToken.getText());
  const fallback = isOptional ? declaration.initializer : isChoice ? node.right : undefined;
  const ref = fallback && frame.find(fallback);
  return ref?.frame.call ? flow.origins(ref).map(({ value }) => value) : [];
}

/** The argument by which a call gets its instance. A monoid of collections got it when it was made. */
function argumentOf(flow: Flow, call: Result): Ref | undefined {
  const port = call.row?.instance === undefined ? undefined : portOf(call.row.instance);
  const [ref] = port ? refsAt(call, port) : [];
  if (!ref || port?.path.length === 0) return ref;
  const [maker, ...others] = flow.origins(ref);
  return maker?.value.kind === 'result' && others.length === 0 ? maker.value.args[0] : undefined;
}

function asWritten(flow: Flow, ref: Ref): Ref {
  const node = unwrap(ref.node);
  const declaration = ts.isIdentifier(node) ? flow.source.variables.of(node)?.declaration : undefined;
  if (!declaration || !ts.isParameter(declaration)) return ref;
  const { scope, call, relay } = ref.frame.find(declaration).frame;
  const [argument, ...others] =
    scope && call && !relay ? argumentsAt(call.args, parametersOf(scope).indexOf(declaration)) : [];
  return argument && others.length === 0 && !argument.isStage ? asWritten(flow, argument) : ref;
}

/** `{ equals: (a, b) => a === b }`, or `Object.is`. */
function isStrictEquality(flow: Flow, value: Value, member: string): boolean {
  const functions = value.kind === 'object' || value.kind === 'result' ? flow.parts(value, [member]) : [];
  const isStrict = (each: Value): boolean => {
    if (each.kind === 'external') return each.path.join('.') === 'Object.is';
    const returns = each.kind === 'function' && isFunction(each.at.node) ? bodyOf(each.at.node).returns : [];
    const result = returns.length === 1 && returns[0] ? unwrap(returns[0]) : undefined;
    const isEquation = result && ts.isBinaryExpression(result) && /^===?$/.test(result.operatorToken.getText());
    return isEquation === true && ts.isIdentifier(result.left) && ts.isIdentifier(result.right);
  };
  return functions.length > 0 && functions.every((each) => isStrict(each.value));
}

/** Whether a list holds more than one instance, as it may when several callers are taken together. */
export function areSeveral(instances: readonly Instance[]): boolean {
  return new Set(instances.map(({ value, recipe }) => value ?? JSON.stringify(recipe))).size > 1;
}

/** What to call an instance in a message. */
export function nameOfInstance({ value, written, isIdentity }: Instance): string {
  const node = written?.node ?? value?.at.node;
  if (node) return `\`${quote(node)}\``;
  return isIdentity ? '`===`' : 'the default equality';
}
