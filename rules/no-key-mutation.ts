import { isSorted, mutationsIn, placeOf, quote } from '../src/analysis/checks/no-key-mutation/index.js';
import { refile, storeCopy } from '../src/fix/refile.js';
import { createRule } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

export default createRule({
  name: 'no-key-mutation',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow changing a hashed or ordered field of a key while it is stored',
      recommended: 'error',
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description: 'Also report a change after which no use of the collection is seen.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages: {
      ...withReason({
        lost: 'This loses a key: it was stored at {{stored}}, and `{{change}}` changes what it was {{filed}} by, so the collection goes on looking in the old place{{later}}. Delete the key, change it and add it again, or store a copy.',
      }),
      refile: 'Delete the key before the change, and add it again after.',
      storeCopy: 'Store a copy of the key.',
    },
  },
  create(context) {
    const { analysis, file, options } = context;
    for (const cause of mutationsIn(analysis, file, options.likely ?? false)) {
      const [mutation] = cause;
      if (!mutation) continue;
      const { site, store, later, collection, change } = mutation;
      const [refiling, copying] = [refile(analysis.flow, mutation, cause), storeCopy(analysis.flow, mutation)];
      const finding = {
        node: site.node,
        messageId: 'lost',
        data: {
          stored: placeOf(store.use.node),
          change: quote(change.write.node),
          filed: isSorted(collection) ? 'sorted' : 'hashed',
          later: later ? `, as at ${placeOf(later.node)}` : '',
        },
        related: [
          { node: store.use.node, message: 'stored here' },
          { node: change.write.node, message: 'changed here' },
          ...(later ? [{ node: later.node, message: 'used afterwards here' }] : []),
        ],
      } as const;
      context.report(
        offer(
          context,
          finding,
          { messageId: 'storeCopy', proposal: copying && { edits: copying, caveat: 'intent' } },
          { messageId: 'refile', proposal: refiling && { edits: refiling, caveat: 'intent' } },
        ),
      );
    }
  },
});
