import ts from 'typescript';
import type { Deviation } from '../analysis/collections/encodings/index.js';
import { type Derivation, isLoad, type Step, stepsOf } from '../analysis/symbolic/strings/index.js';
import { isAround, scopeOf, unwrap } from '../analysis/syntax/nodes.js';
import type { ProgramIndex } from '../analysis/syntax/program-index.js';
import { declaredTypeOf } from '../analysis/types/index.js';
import { replace } from './edit.js';
import { hasComments, isPortable, type Rewrite, substituted } from './key-encoding.js';

type Omission = Deviation & { readonly kind: 'omitted' };

/** Writes a deviant key as the others are written, where that is plain. */
export function conformKey(program: ProgramIndex, deviation: Deviation): Rewrite | undefined {
  const target = deviation.kind === 'omitted' ? targetOf(deviation) : unwrap(deviation.key.node);
  if (!target || !isWrittenAlone(deviation, target) || hasComments(target)) return undefined;
  const text = textFor(program, deviation, target);
  return text === undefined || text === target.getText() ? undefined : { text, edit: replace(target, text) };
}

/** The node of a list also stands for its elements, and a name in `{ name }` for its property. */
function isWrittenAlone({ key }: Deviation, target: ts.Node): boolean {
  const isList = key.derivations.some(([link]) => link?.step?.kind === 'element' || link?.step?.kind === 'key');
  return ts.isExpression(target) && !ts.isShorthandPropertyAssignment(target.parent) && !(isList && !key.container);
}

function textFor(program: ProgramIndex, deviation: Deviation, target: ts.Node): string | undefined {
  switch (deviation.kind) {
    case 'narrowed':
      return deviation.owner.getText();
    case 'type': {
      const conversion = CONVERSIONS.get(deviation.types[1]);
      const isSafe = conversion === 'String' || CONVERSIONS.has(deviation.types[0]);
      return conversion && isSafe ? `${conversion}(${target.getText()})` : undefined;
    }
    case 'added':
    case 'itself': {
      const { container, node } = deviation.model;
      return container && isPortable(program, node, [], target) ? node.getText() : undefined;
    }
    case 'record':
      return imitate(
        program,
        deviation.derivation,
        deviation.derivation.findIndex(({ step }) => isLoad(step)) + 1,
        target,
      );
    case 'omitted':
      return withStep(program, deviation, target);
    case 'restored':
      return undefined;
  }
}

const CONVERSIONS = new Map([
  ['string', 'String'],
  ['number', 'Number'],
  ['bigint', 'BigInt'],
]);

/** Where the step is missing: the whole key, or one placeholder of a template that is written in its function. */
function targetOf({ key, own, derivation, step }: Omission): ts.Node | undefined {
  if (placeholderAt(derivation, step) === 0) return unwrap(key.node);
  const node = own[own.findIndex((link) => link.step?.kind === 'template') + 1]?.expr.node;
  return node && scopeOf(node) === scopeOf(key.node) && node.getSourceFile() === key.node.getSourceFile()
    ? node
    : undefined;
}

/** The link at which a template takes the result of a step, or else the first link. */
function placeholderAt(derivation: Derivation, step: Step): number {
  const before = derivation.slice(
    0,
    derivation.findIndex((link) => link.step === step),
  );
  return before.findLastIndex((link) => link.step?.kind === 'template') + 1;
}

function withStep(program: ProgramIndex, { own, derivation, step }: Omission, target: ts.Node): string | undefined {
  if (ts.isStringLiteral(target) && step.kind === 'normaliser') {
    const [mark = "'"] = target.getText();
    const text = String(step.normaliser.apply(target.text));
    return /["'\\\n]/.test(text) ? undefined : mark + text + mark;
  }
  // `undefined` misses quietly, but has no `toLowerCase`.
  const type = declaredTypeOf(program, target);
  const mayBeAbsent =
    ts.isOptionalChain(target) || (type.kind === 'union' && type.members.some(({ kind }) => kind === 'nullish'));
  if (mayBeAbsent) return undefined;

  const rest = derivation.slice(placeholderAt(derivation, step));
  const after = rest.findIndex((link) => link.step === step) + 1;
  const taken = new Set(stepsOf(own).map(({ id }) => id));
  // The model's earlier normalisers come too, up to the first that the key has already.
  const end = rest.findIndex(
    ({ step: each }, index) => index >= after && each && (each.kind !== 'normaliser' || taken.has(each.id)),
  );
  const last = rest.slice(0, end < 0 ? undefined : end).findLastIndex((link) => link.step !== undefined) + 1;
  return imitate(program, rest, last, target) ?? imitate(program, rest, after, target);
}

/** The model's own expression, with the target in the place of the link at an index, or of the first copy of it there. */
function imitate(program: ProgramIndex, derivation: Derivation, index: number, target: ts.Node): string | undefined {
  const inputs = derivation.slice(index).map(({ expr }) => expr.node);
  const pattern = derivation.slice(0, index).find(({ expr }) => !ts.isIdentifier(expr.node))?.expr.node;
  const input = pattern && inputs.find((node) => node !== pattern && isAround(pattern, node));
  if (!pattern || !input || hasComments(pattern) || !isPortable(program, pattern, [input], target)) return undefined;
  const isCopy = derivation.slice(index, index + inputs.indexOf(input)).every(({ step }) => !step);
  if (!isCopy) return undefined;
  const text = substituted(pattern, [{ node: input, input: target }]);
  const isOperand = !ts.isCallExpression(target.parent) && !ts.isElementAccessExpression(target.parent);
  return isOperand && !ts.isLeftHandSideExpression(pattern) ? `(${text})` : text;
}
