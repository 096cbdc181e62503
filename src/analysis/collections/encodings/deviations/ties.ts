import ts from 'typescript';
import type { Context } from '../../../pointsto/contexts.js';
import type { Flow } from '../../../pointsto/flow.js';
import { knownRefinementsOf, refineUntil } from '../../../pointsto/refine.js';
import {
  type Derivation,
  deriverOf,
  isParameter,
  type Link,
  Reader,
  sourceOf,
  type Step,
  stepsOf,
} from '../../../symbolic/strings/index.js';
import { placeholdersOf } from '../../../symbolic/strings/template.js';
import { isForeign } from '../../../syntax/modules.js';
import { isAssignment, nameOf, outermost, type Scope } from '../../../syntax/nodes.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import { isSameCode } from '../../../syntax/same-code.js';
import { nodesIn } from '../../../syntax/syntax-index.js';
import { isInTestFile } from '../../../syntax/test-files.js';
import type { Container } from '../../containers/index.js';
import { type Belief, inputOf, isSameStep, literalOf, shareValue, stanceOf, valueLinksOf } from './stances.js';

const MOST_CALLERS = 12;

/** What shows that a value which lacks a step needs it, from the strongest sign down. */
const TIES = [
  /** Another key takes the step on this very value. */
  'value',
  /** It is a literal that the step would change. */
  'literal',
  /** Another key takes the step on a field of the same name, an element of the same list, or a result of the same function. */
  'origin',
  /** It is a parameter that unseen code supplies, and another key takes the step on such a parameter. */
  'input',
  /** It is a package's constant, whose form the project does not control. */
  'constant',
  'none',
] as const;

export type Tie = (typeof TIES)[number];

export interface Tied {
  readonly tie: Tie;
  readonly belief: Belief;
  /** The value, under each of its names. */
  readonly links: readonly Link[];
}

/** The strongest tie between a value and the keys that take a step, or nothing if the value is in form already. */
export function tieOf(
  flow: Flow,
  container: Container,
  derivation: Derivation,
  beliefs: readonly [Belief, ...Belief[]],
): Tied | undefined {
  const direct = directTie(flow.program, derivation, beliefs);
  const source = sourceOf(derivation);
  if (direct.tie === 'literal' || !source) return direct;
  if (!isParameter(flow.program, source)) return isShownInForm(flow, source, beliefs) ? undefined : direct;

  const ties = tiesInCallers(flow, container, source, direct, beliefs);
  const best = strongestTie(ties);
  if (!best) return undefined;
  // If some callers bring the key into form, that is the callers' job, and only a plain failure to do it counts.
  const isPlain = best.tie === 'value' || best.tie === 'origin' || best.tie === 'literal';
  return ties.includes(undefined) && !isPlain ? undefined : { ...best, links: [...direct.links, ...best.links] };
}

/** The tie of what each caller passes to a parameter, with `undefined` for an argument that may be in form. */
function tiesInCallers(
  flow: Flow,
  container: Container,
  parameter: Link,
  direct: Tied,
  beliefs: readonly [Belief, ...Belief[]],
): (Tied | undefined)[] {
  const { program } = flow;
  const { node, context: own } = parameter.expr;
  const isOnValue = direct.tie === 'value';
  const fromOutside = (context: Context): Tied => {
    const input = beliefs.find(
      (belief) => isParameter(program, sourceOf(belief.derivation)) && isPeer(program, context, belief),
    );
    return input && !isOnValue ? { ...direct, tie: 'input', belief: input } : direct;
  };
  // A caller supplies one placeholder, not the template around it.
  const { derivation: whole } = beliefs[0];
  const ofPart = {
    ...beliefs[0],
    derivation: whole.slice(whole.findLastIndex(({ step }) => step?.kind === 'template') + 1),
  };

  function callersOf(context: Context): Context[] | undefined {
    const { contexts } = knownRefinementsOf(flow, context);
    return contexts.length > 0 ? contexts.slice(0, MOST_CALLERS) : undefined;
  }

  function inCaller(context: Context): (Tied | undefined)[] | 'mixed' {
    if (context === own) return 'mixed';
    if (context.call && isInTestFile(context.call.site.node)) return [fromOutside(own)];
    const passed = deriverOf(program).derive(context.expr(node));
    const stances = passed.map((each) => stanceOf(program, container, each, ofPart));
    if (stances.includes('has')) return [undefined];
    // A literal that happens to be in form says nothing of what the other callers pass.
    const isInForm = (each: Derivation, index: number) =>
      stances[index] === 'conforms' && literalOf(each) !== undefined;
    if (!isOnValue && ofPart.step.kind === 'normaliser' && passed.every(isInForm)) return [];
    const raw = passed.filter((_, index) => stances[index] === 'lacks');
    const tied = strongestTie(raw.map((each) => directTie(program, each, beliefs)));
    if (tied?.tie === 'none' && raw.some((each) => isParameter(program, sourceOf(each)))) return 'mixed';
    if (isOnValue) return [direct];
    return [raw.every((each) => isShownInForm(flow, sourceOf(each), beliefs)) ? undefined : tied];
  }

  // A chain of callers that is too long to follow says nothing. One that ends shows an input.
  const ties = refineUntil(own, callersOf, inCaller, (context) => [callersOf(context) ? direct : fromOutside(context)]);
  return ties.length === 0 && !knownRefinementsOf(flow, own).isComplete ? [fromOutside(own)] : ties;
}

function strongestTie(all: readonly (Tied | undefined)[]): Tied | undefined {
  return TIES.flatMap((tie) => all.find((each) => each?.tie === tie) ?? [])[0];
}

function directTie(program: ProgramIndex, derivation: Derivation, beliefs: readonly [Belief, ...Belief[]]): Tied {
  const links = valueLinksOf(derivation);
  const source = sourceOf(derivation);
  const onValue = beliefs.find((belief) => shareValue(program, links, inputOf(belief)));
  if (onValue) return { tie: 'value', belief: onValue, links };
  const [belief] = beliefs;
  if (literalOf(derivation) !== undefined) return { tie: 'literal', belief, links };
  const onOrigin = beliefs.find((each) => shareOrigin(program, links.at(-1), inputOf(each).at(-1)));
  if (onOrigin) return { tie: 'origin', belief: onOrigin, links };
  const resolved = source?.step?.kind === 'field' ? program.modules.resolve(source.expr.node) : undefined;
  return { tie: isForeign(resolved) && resolved.specifier !== undefined ? 'constant' : 'none', belief, links };
}

function shareOrigin(program: ProgramIndex, a: Link | undefined, b: Link | undefined): boolean {
  if (!a?.step || !b?.step || !isSameStep(a.step, b.step)) return false;
  const { kind } = a.step;
  return kind === 'element'
    ? isSameCode(program.variables, a.expr.node, b.expr.node)
    : kind === 'field' || kind === 'call';
}

/** A listener may be handed back the very key that was registered, so it is compared only with other listeners. */
function isPeer(program: ProgramIndex, own: Context, { derivation, step }: Belief): boolean {
  const isListener = (scope: Scope | undefined): boolean => {
    const variable =
      scope && ts.isFunctionDeclaration(scope) && scope.name ? program.variables.of(scope.name) : undefined;
    const mentions = variable ? program.variables.referencesTo(variable).reads : scope ? [scope] : [];
    return mentions.map(outermost).some((each) => ts.isCallExpression(each.parent) && each.parent.expression !== each);
  };
  const isCase = step.kind === 'normaliser' && step.normaliser.family === 'case';
  return isCase || isListener(outermostCallerOf(own).scope) === isListener(sourceOf(derivation)?.expr.context.scope);
}

function outermostCallerOf(context: Context): Context {
  return context.call && !context.callbackEdge ? outermostCallerOf(context.call.site.context) : context;
}

/** Whether the flow finds the step, or only values that it would not change, behind a field or a list. */
function isShownInForm(flow: Flow, source: Link | undefined, beliefs: readonly [Belief, ...Belief[]]): boolean {
  if (source?.step?.kind !== 'field') return false;
  const [{ step }] = beliefs;
  const isOnlyOnReads = beliefs.every(({ model }) => model.kind !== 'write');
  if (isOnlyOnReads && step.kind === 'normaliser' && isSetWithStep(flow, source.expr.node, source.step.id, step))
    return true;
  const variants = new Reader(flow).read(source.expr);
  if (step.kind !== 'normaliser') return variants.some(({ pieces, type }) => pieces.length > 1 || type === step.id);
  const { family, apply } = step.normaliser;
  const placeholders = variants.flatMap(placeholdersOf);
  return (
    placeholders.some(({ normalisers }) => normalisers.some((each) => each.family === family)) ||
    (placeholders.length > 0 &&
      placeholders.every(
        ({ isClosed, samples }) => isClosed && samples.every(({ value }) => String(apply(value)) === String(value)),
      ))
  );
}

/** Whether some record's field of this name is given the step, as in `{ id: row.id.toLowerCase() }`. */
function isSetWithStep(flow: Flow, near: ts.Node, field: string, step: Step): boolean {
  const { program } = flow;
  const isStore = (node: ts.Node): node is ts.PropertyAssignment =>
    ts.isPropertyAssignment(node) && nameOf(node.name) === field;
  const component = program.modules.componentOf(near);
  const values = [
    ...component.filesWith(field).flatMap((file) =>
      nodesIn(file, 'PropertyAssignment')
        .filter(isStore)
        .map(({ initializer }) => initializer),
    ),
    ...component
      .membersNamed(field)
      .flatMap((access) => (isAssignment(access.parent) && access.parent.left === access ? access.parent.right : [])),
  ];
  return values.some((value) =>
    deriverOf(program)
      .derive(flow.expr(value))
      .some((each) => stepsOf(each).some((other) => isSameStep(other, step))),
  );
}
