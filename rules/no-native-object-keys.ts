import {
  type Collection,
  failedLookupsIn,
  type FailedSearch,
  type Misuse,
  misusesIn,
  objectKeyedIn,
} from '../src/analysis/checks/no-native-object-keys/index.js';
import { quote } from '../src/analysis/syntax/nodes.js';
import { combine, doubt } from '../src/fix/proposal.js';
import { substitute } from '../src/fix/substitute.js';
import { fixesOfMisuse, fixesOfSearch } from '../src/fix/values/index.js';
import { createRule, type Finding, isWanted, onePerNode, type RuleContext } from './rule.js';
import { offer, withReason } from './wording/fixes.js';
import { describeKey, describeMisuse, nameOf, optionsOf, substituteFor, VALUE_FIXES } from './wording/object-keys.js';

const messages = {
  ...withReason({
    fresh:
      'This lookup never matches: {{collection}} compares keys by reference, and {{key}} is a new object. {{advice}}',
    rebuilt:
      'This lookup misses equal keys: {{collection}} compares them by reference, and {{key}} is not the object that was stored. {{advice}}',
    duplicates:
      'This keeps every duplicate: {{collection}} compares keys by reference, and each {{key}} is a new object. {{advice}}',
    misused:
      '{{collection}} compares keys by reference, but at {{place}} it is used as if it compared them by value. {{advice}}',
    banned:
      '{{collection}} compares its object keys by reference. Use a {{substitute}}, with `Hash.identity` if that is meant.',
  }),
  ...VALUE_FIXES,
};

type Id = keyof typeof messages;

export default createRule<Id>({
  name: 'no-native-object-keys',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow by-value object keys in collections that compare by reference',
      recommended: 'error',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description: 'Also report keys that are likely, but not certain, to be meant by value.',
          },
          all: { type: 'boolean', description: 'Report every native `Set` and `Map` that has object keys.' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false, all: false }],
    messages,
  },
  create(context) {
    const { analysis, file, options } = context;
    const misuses = misusesIn(analysis, file).filter(({ level }) => isWanted(level, options));
    const findings = [
      ...misuses.map((each) => misused(context, each)),
      ...failedLookupsIn(analysis, file)
        .filter(({ level }) => isWanted(level, options))
        .map((each) => offer(context, failed(each), ...optionsOf(fixesOfSearch(context, each)))),
    ];
    const reported = new Set(misuses.map(({ collection }) => collection));
    const banned = options.all ? objectKeyedIn(analysis, file).filter((each) => !reported.has(each)) : [];
    for (const finding of onePerNode([...findings, ...banned.map((each) => ban(context, each))]))
      context.report(finding);
  },
});

function misused(context: RuleContext<Id>, misuse: Misuse): Finding<Id> {
  const { cause, node } = misuse;
  const finding = { ...describeMisuse(misuse), messageId: node === cause.use.node ? cause.kind : 'misused' } as const;
  return offer<Id>(context, finding, ...optionsOf(fixesOfMisuse(context, misuse)));
}

function failed({ key, allocation, receiver }: FailedSearch): Finding<Id> {
  const advice =
    allocation.kind === 'unknown' ? 'Key it by a string that is made from the object.' : 'Use a HashSet or a HashMap.';
  const data = { collection: `\`${quote(receiver.node)}\``, key: describeKey(allocation, key.node), advice };
  return { node: key.node, messageId: 'fresh', data };
}

function ban(context: RuleContext<Id>, collection: Collection): Finding<Id> {
  const data = { collection: nameOf(collection, undefined, 'This'), substitute: substituteFor(collection) };
  const substitution = substitute(context, collection);
  const proposal = substitution && combine(doubt('design'), substitution);
  return offer<Id>(
    context,
    { node: collection.allocation.at.node, messageId: 'banned', data },
    { messageId: 'substitute', data, proposal },
  );
}
