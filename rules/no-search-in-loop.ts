import {
  type Need,
  placeOf,
  quote,
  type RepeatedSearch,
  repeatedSearchesIn,
} from '../src/analysis/checks/no-search-in-loop/index.js';
import { indexBeforeLoop } from '../src/fix/scans/indexing.js';
import { createRule } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

const messages = {
  ...withReason({
    loop: 'This searches `{{name}}` again in each round of the loop, so the time grows with the two lengths multiplied. {{advice}}',
    comparator: 'This searches `{{name}}` again for each comparison of the sort. {{advice}}',
    recursion: 'This searches `{{name}}` again in each call of the recursion. {{advice}}',
    numbering: 'This searches `{{name}}` again for each item that it numbers. {{advice}}',
    caller: 'This searches `{{name}}` again each time that the loop at {{place}} calls it. {{advice}}',
  }),
  index: 'Build an index before the loop.',
};

const CONTENTS: Readonly<Record<Need, string>> = {
  presence: 'Set of the keys',
  element: 'Map from each key to its element',
  position: 'Map from each key to its position',
  matches: 'Map from each key to its elements',
};

export default createRule<keyof typeof messages>({
  name: 'no-search-in-loop',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow searching an array once for each item of a loop', recommended: 'off' },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    for (const found of context.analysis.fact(repeatedSearchesIn, context.file)) {
      const [{ search }] = found.searches;
      const { by, repeaters } = found.repetition;
      const data = {
        name: quote(search.source),
        advice: adviceFor(found),
        place: placeOf(repeaters[0] ?? search.node),
      };
      const proposal = indexBeforeLoop(context, found);
      context.report(offer(context, { node: search.node, messageId: by, data }, { messageId: 'index', proposal }));
    }
  },
});

function adviceFor({ need, grows, repetition: { keys } }: RepeatedSearch): string {
  const isCompound = keys.length > 1 || keys.some(({ operator }) => operator === 'deep');
  const index = `${isCompound ? 'Hash' : ''}${CONTENTS[need]}`;
  return grows ? `Keep a ${index} as the array grows.` : `Build a ${index} once.`;
}
