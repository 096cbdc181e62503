import { failedSearchesIn } from '../src/analysis/checks/no-fresh-object-search/index.js';
import { placeOf, quote } from '../src/analysis/syntax/nodes.js';
import { fixesOfSearch } from '../src/fix/values/index.js';
import { createRule, isWanted } from './rule.js';
import { offer, withReason } from './wording/fixes.js';
import { optionsOf, VALUE_FIXES } from './wording/object-keys.js';

export default createRule({
  name: 'no-fresh-object-search',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow searching an array for an object that cannot be in it', recommended: 'error' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description: 'Also report objects that are likely, but not certain, to be meant by value.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages: {
      ...withReason({
        fresh:
          'This search never matches: `{{method}}` compares by reference, and `{{key}}` ({{place}}) is a new object. Compare by value, with `{{instead}}`.',
        rebuilt:
          'This search misses equal elements: `{{method}}` compares by reference, and `{{key}}` ({{place}}) is not the object that was stored. Compare by value, with `{{instead}}`.',
        opaque:
          'This search never matches: `{{method}}` compares by reference, and `{{key}}` is a new object. Keep the function that was stored, and search for that.',
      }),
      ...VALUE_FIXES,
    },
  },
  create(context) {
    for (const search of failedSearchesIn(context.analysis, context.file)) {
      if (!isWanted(search.level, context.options)) continue;

      const { key, method, kind, allocation } = search;
      const { node } = allocation.kind === 'function' ? key : allocation.at;
      const finding = {
        node: key.node,
        messageId: allocation.kind === 'function' ? 'opaque' : kind === 'fresh' ? 'fresh' : 'rebuilt',
        data: { method, key: quote(node), place: placeOf(node), instead: method === 'includes' ? 'some' : 'findIndex' },
        related: node === key.node ? [] : [{ node, message: 'The object is made here.' }],
      } as const;
      context.report(offer(context, finding, ...optionsOf(fixesOfSearch(context, search))));
    }
  },
});
