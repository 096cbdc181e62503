import { dedupesIn, quote, type Remedy } from '../src/analysis/checks/no-quadratic-dedupe/index.js';
import { fixDedupe } from '../src/fix/scans/dedupe.js';
import { createRule } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

const messages = {
  ...withReason({
    self: 'This searches `{{name}}` again for each of its elements, so twice the elements take four times as long. {{advice}}',
    accumulation:
      'This searches all of `{{name}}` before each item is added, so twice the items take four times as long. {{advice}}',
    rebuild:
      'This copies all of `{{name}}` into a new set in each round, so twice the rounds take four times as long. Add to one set.',
  }),
  hash: 'Find the duplicates by hashing.',
};

const ADVICE: Readonly<Record<Remedy, string>> = {
  set: 'Use a Set.',
  keys: 'Use `hashDistinct`, or keep the keys in a set.',
  counts: 'Count them in a Map.',
  positions: 'Keep each position in a Map.',
};

export default createRule<keyof typeof messages>({
  name: 'no-quadratic-dedupe',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow finding duplicates with a nested scan', recommended: 'warn' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description: 'Also report lists that may be short, where the replacement is no simpler.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages,
  },
  create(context) {
    for (const finding of context.analysis.fact(dedupesIn, context.file)) {
      const { dedupe, node, array, level, remedy } = finding;
      if (level === 'possible' && !context.options.likely) continue;
      const data = { name: quote(array), advice: ADVICE[remedy] };
      const proposal = fixDedupe(context, finding);
      context.report(offer(context, { node, messageId: dedupe.kind, data }, { messageId: 'hash', proposal }));
    }
  },
});
