// The words in which `consistent-key-encoding` and `no-deviant-key` report a mismatch.
import ts from 'typescript';
import {
  barePlaceholder,
  type Difference,
  isAccess,
  type Mismatch,
  type Placeholder,
  placeOf,
  quote,
  type Side,
  type Template,
} from '../../src/analysis/checks/consistent-key-encoding/index.js';
import type { FixContext } from '../../src/fix/imports.js';
import { rewriteKey } from '../../src/fix/key-encoding.js';
import type { Finding } from '../rule.js';
import { offer, withReason } from './fixes.js';

const FAULT = '{{effect}}: its key is {{own}}, but `{{name}}` is {{use}} at {{place}} with a key that is {{other}}.';

export const MISMATCH_MESSAGES = {
  ...withReason({
    layout: `${FAULT} Build both keys with one function.`,
    json: `${FAULT} JSON keeps every property, in the order written: stringify the same list of fields on both sides.`,
    type: `${FAULT} Keys of two types are never equal: convert one of them.`,
    form: `${FAULT} Normalise both keys in the same way.`,
  }),
  rewrite: 'Write the key at {{place}} as `{{text}}`.',
};

type Id = keyof typeof MISMATCH_MESSAGES;

const MESSAGE_IDS: Record<Difference['kind'], Id> = {
  layout: 'layout',
  swapped: 'layout',
  order: 'json',
  fields: 'json',
  type: 'type',
  rival: 'form',
  unnormalised: 'form',
  unsorted: 'form',
};

export const KEY_EFFECTS = {
  lookup: { always: 'This lookup never matches', sometimes: 'This lookup can miss a stored entry' },
  delete: { always: 'This delete never removes anything', sometimes: 'This delete can leave its entry behind' },
  write: { always: 'This entry is never found', sometimes: 'This entry can be missed' },
};

export function mismatchFinding(context: FixContext, mismatch: Mismatch): Finding<Id> {
  const { culprit, difference, level } = mismatch;
  const opposite = culprit === 'read' ? 'write' : 'read';
  const [{ use }, { use: other }] = [mismatch[culprit].key, mismatch[opposite].key];
  const messageId = MESSAGE_IDS[difference.kind];
  const effects = KEY_EFFECTS[use.kind === 'write' || use.kind === 'delete' ? use.kind : 'lookup'];
  const verb = culprit === 'read' ? 'written' : 'searched';
  const rewrite = rewriteKey(context.analysis.program, mismatch);
  const finding = {
    node: use.node,
    messageId,
    data: {
      effect: level === 'proven' ? effects.always : effects.sometimes,
      own: describeKey(mismatch, culprit),
      other: describeKey(mismatch, opposite),
      name: quote(mismatch.read.key.use.expr.node),
      use: verb,
      place: placeOf(other.node),
    },
    related: [{ node: other.node, message: `${verb} here` }],
  };
  return offer<Id>(context, finding, {
    messageId: 'rewrite',
    data: { place: placeOf(mismatch[mismatch.toFix].key.use.node), text: rewrite?.text ?? '' },
    proposal: rewrite && { edits: [rewrite.edit], caveat: level === 'proven' ? 'choice' : 'unproven' },
  });
}

/** What sets one side's key apart, as in "the key is …". */
function describeKey(mismatch: Mismatch, side: Side): string {
  const { difference } = mismatch;
  const { template } = mismatch[side];
  switch (difference.kind) {
    case 'type':
      return template.type === 'object' ? 'an object' : `a ${template.type}`;
    case 'rival':
      return difference[side].effect;
    case 'order':
    case 'fields':
      return `the JSON of \`{ ${[...(template.fields?.keys() ?? [])].join(', ')} }\``;
    case 'unnormalised':
    case 'unsorted': {
      const effects = difference.missing.map(({ effect }) => effect).join(' and ') || 'sorted';
      if (side !== difference.lacking) return effects;
      return `not ${effects}${difference.witness ? ` (${JSON.stringify(difference.witness.text)})` : ''}`;
    }
    default:
      return describeLayout(template);
  }
}

function describeLayout(template: Template): string {
  const placeholder = barePlaceholder(template);
  const [sample] = placeholder?.samples ?? [];
  if (placeholder)
    return sample ? `a bare value such as ${JSON.stringify(sample.value)}` : `just \`${nameOf(placeholder)}\``;
  const pieces = template.pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const name = `<${piece.isJson && piece.separator === undefined ? 'JSON of ' : ''}${nameOf(piece)}>`;
    return piece.separator === undefined ? name : `${name}${piece.separator}…`;
  });
  return `\`${pieces.join('').replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1))}\``;
}

function nameOf({ exprs, date, content }: Placeholder): string {
  const named =
    exprs.findLast(({ node }) => ts.isIdentifier(node) || isAccess(node)) ??
    exprs.find(({ node }) => !ts.isLiteralExpression(node));
  return date?.field ?? (named ? quote(named.node) : content === 'number' ? 'number' : 'text');
}
