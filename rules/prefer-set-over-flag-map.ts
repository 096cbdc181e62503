import { flagMapOf, holderName } from '../src/analysis/checks/prefer-set-over-flag-map/index.js';
import { fixFlagMap } from '../src/fix/scans/flag-map.js';
import { createRule } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

const messages = {
  ...withReason({
    flags:
      'Every value in {{name}} is `true`, so it stores a value for each key and says no more than a set. Use a {{set}}.',
  }),
  convert: 'Make it a set.',
};

export default createRule<keyof typeof messages>({
  name: 'prefer-set-over-flag-map',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a set in place of a map whose values are all `true`', recommended: 'off' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    const { analysis, file } = context;
    for (const collection of analysis.collectionsIn(file)) {
      if (collection.type.collection !== 'map' || collection.allocation.at.node.getSourceFile() !== file) continue;
      const map = analysis.fact(flagMapOf, collection);
      if (!map) continue;

      const holder = holderName(map.made);
      const data = { name: holder === undefined ? 'this map' : `\`${holder}\``, set: map.isWeak ? 'WeakSet' : 'Set' };
      const proposal = fixFlagMap(analysis.flow, map);
      context.report(offer(context, { node: map.made, messageId: 'flags', data }, { messageId: 'convert', proposal }));
    }
  },
});
