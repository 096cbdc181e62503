import {
  deviantKeysIn,
  type Deviation,
  placeOf,
  probableMismatchesIn,
  quote,
  type Step,
} from '../src/analysis/checks/no-deviant-key/index.js';
import { conformKey } from '../src/fix/deviant-key.js';
import { createRule, type Finding, type RuleContext } from './rule.js';
import { offer, withReason } from './wording/fixes.js';
import { KEY_EFFECTS, MISMATCH_MESSAGES, mismatchFinding } from './wording/key-encodings.js';

const messages = {
  ...MISMATCH_MESSAGES,
  ...withReason({
    omitted:
      '{{effect}}: its key is not {{step}}, but the key that is {{use}} at {{place}} is. Form both keys in the same way.',
    added:
      '{{effect}}: its key is {{step}}, but `{{other}}`, which is {{use}} at {{place}}, is not. Form both keys in the same way.',
    repeated: '{{effect}}: its key is {{step}} already, and the method lays it out again. Pass the plain key.',
    other:
      '{{effect}}: its key is `{{key}}`, but the test at {{place}} that leads here asks for `{{other}}`. Use one key for both.',
    itself: '{{effect}}: its key is the container itself, but the key that is {{use}} at {{place}} is `{{other}}`.',
    record:
      '{{effect}}: its key is the whole of `{{key}}`, but the key that is {{use}} at {{place}} is `{{other}}`. Use that of `{{key}}` too.',
    declared:
      '{{effect}}: its key is {{own}}, but the key that is {{use}} at {{place}} is {{other}}. Keys of two types are never equal: convert one of them.',
    narrowed: '{{effect}}: `{{owner}}` is a {{type}} here, so `{{key}}` is `undefined`.',
    restored:
      '{{effect}}: a key that was saved as a number comes back as the name of a property, which is a string. Convert it back, or save the entries as an array.',
  }),
};

type Id = keyof typeof messages;

const USES = { lookup: 'looked up', write: 'stored', delete: 'deleted' };

export default createRule({
  name: 'no-deviant-key',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a key that is formed unlike the other keys of its container', recommended: 'warn' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: { type: 'boolean', description: 'Also report keys that may be in the right form already.' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages,
  },
  create(context) {
    const { analysis, file, options } = context;
    const likely = options.likely ?? false;
    for (const mismatch of probableMismatchesIn(analysis, file, likely))
      context.report(mismatchFinding(context, mismatch));
    for (const deviation of deviantKeysIn(analysis, file, likely)) context.report(findingOf(context, deviation));
  },
});

function findingOf(context: RuleContext<Id>, deviation: Deviation): Finding<Id> {
  const { key, kind } = deviation;
  const model = 'model' in deviation ? deviation.model : undefined;
  const rewrite = conformKey(context.analysis.program, deviation);
  const finding: Finding<Id> = {
    node: key.node,
    messageId: kind === 'type' ? 'declared' : kind,
    data: {
      effect: KEY_EFFECTS[key.kind].sometimes,
      key: quote(key.node),
      ...(model && { use: USES[model.kind], place: placeOf(model.node) }),
      ...detailsOf(deviation),
    },
    related: model ? [{ node: model.node, message: `${USES[model.kind]} here` }] : [],
  };
  return offer(context, finding, {
    messageId: 'rewrite',
    data: { place: placeOf(key.node), text: rewrite?.text ?? '' },
    proposal: rewrite && { edits: [rewrite.edit], caveat: 'unproven' },
  });
}

function detailsOf(deviation: Deviation): Record<string, string> {
  switch (deviation.kind) {
    case 'omitted':
    case 'added':
      return { step: describeStep(deviation.step), other: quote(deviation.model.node) };
    case 'repeated':
      return { step: describeStep(deviation.step) };
    case 'other':
    case 'itself':
      return { other: quote(deviation.model.node) };
    case 'record':
      return { other: quote(deviation.derivation.find(({ step }) => step)?.expr.node ?? deviation.model.node) };
    case 'type':
      return { own: withArticle(deviation.types[0]), other: withArticle(deviation.types[1]) };
    case 'narrowed':
      return { owner: quote(deviation.owner), type: deviation.type };
    case 'restored':
      return {};
  }
}

/** As in "its key is not …". */
function describeStep(step: Step): string {
  if (step.kind === 'normaliser') return step.normaliser.effect;
  if (step.kind === 'template')
    return step.texts.join('') === '' ? 'joined to other text' : `laid out as \`${step.texts.join('…')}\``;
  return step.kind === 'conversion'
    ? `converted to a ${step.id}`
    : `made by \`${step.id.replace(/^.*:|^\.|\(\)$| .*/g, '')}\``;
}

function withArticle(type: string): string {
  return `${/^[AEIO]/.test(type) ? 'an' : 'a'} ${type}`;
}
