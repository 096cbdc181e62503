import {
  linearIn,
  type Lookup,
  ownKeySearchesIn,
  partOf,
  quote,
} from '../src/analysis/checks/no-linear-lookup/index.js';
import type { Proposal } from '../src/fix/proposal.js';
import { fixLinear } from '../src/fix/scans/linear.js';
import { fixOwnKeySearch } from '../src/fix/scans/own-keys.js';
import { createRule, type Finding } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

const messages = {
  ...withReason({
    key: 'This goes through all of `{{name}}` to find one key, so it slows down as `{{name}}` grows. Use {{method}}.',
    value:
      'This goes through all of `{{name}}` to find a value by `{{fields}}`, which is already its key in the map. Use `get`.',
    fields:
      'This goes through all of `{{name}}` to find one key by {{fields}}, so it slows down as `{{name}}` grows. {{advice}}',
    count: 'This goes through all of `{{name}}` only to count it. Use `size`.',
    ownKey:
      'This lists all the keys of `{{name}}` to find one, so it slows down as `{{name}}` grows. Use `Object.hasOwn`.',
  }),
  lookUp: 'Ask the collection directly.',
};

type Id = keyof typeof messages;

export default createRule<Id>({
  name: 'no-linear-lookup',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow scanning a set or a map for what it can look up', recommended: 'warn' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description:
              "Also report scans by fields that may not identify a key, and every search of an object's keys.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages,
  },
  create(context) {
    const linear = context.analysis.fact(linearIn, context.file);
    const proposals = fixLinear(context, linear);
    const report = (finding: Finding<Id>, proposal: Proposal | undefined): void => {
      context.report(offer(context, finding, { messageId: 'lookUp', proposal }));
    };

    for (const lookup of linear.lookups) {
      if (lookup.kind === 'fields' && !lookup.isCertain && !context.options.likely) continue;
      const { search, kind } = lookup;
      report({ node: search.node, messageId: kind, data: describe(lookup) }, proposals.get(lookup));
    }
    for (const found of context.analysis.fact(ownKeySearchesIn, context.file)) {
      if (found.level === 'possible' && !context.options.likely) continue;
      const proposal = fixOwnKeySearch(context.analysis.flow, found);
      const data = { name: quote(found.object) };
      report({ node: found.search.node, messageId: 'ownKey', data }, proposal);
    }
    for (const count of linear.counts) {
      const data = { name: quote(count.walk.collections[0]) };
      report({ node: count.node, messageId: 'count', data }, proposals.get(count));
    }
  },
});

function describe(lookup: Lookup): Record<string, string> {
  const { search, walk, keyed } = lookup;
  const name = quote(walk.collections[0]);
  const method = keyed.kind === 'map' ? '`has` or `get`' : '`has`';
  if (lookup.kind !== 'fields') {
    return {
      name,
      method,
      fields: partOf(lookup.equation.element, walk, keyed.kind, search.method)?.path.join('.') ?? '',
    };
  }
  const fields = lookup.fields.map(({ path }) => (path.length > 0 ? `\`${path.join('.')}\`` : 'value')).join(' and ');
  const hashed = keyed.kind === 'map' ? 'HashMap' : 'HashSet';
  return { name, fields, advice: keyed.isHashed ? `Use ${method}.` : `Use a ${hashed} that compares keys this way.` };
}
