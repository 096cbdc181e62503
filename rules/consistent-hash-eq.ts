import {
  type BrokenContract,
  brokenContractsIn,
  describePath,
  type Fault,
  hashIdentitiesIn,
  type HashIdentity,
  type Loss,
  type PartialImplementation,
  partialImplementationsIn,
  placeOf,
  printMember,
  quote,
  type Read,
  type ShallowValue,
  shallowValuesIn,
} from '../src/analysis/checks/consistent-hash-eq/index.js';
import { addHashMethod, fixOfContract } from '../src/fix/rehash.js';
import { findingOfIdentity, HASH_IDENTITY_MESSAGES } from './wording/hash-codes.js';
import { createRule, type Finding, type RuleContext } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

const MISSES = 'Equal keys get different hashes, so lookups miss and duplicates get in:';

const messages = {
  ...withReason({
    ignored: `${MISSES} the hash reads {{field}}, which the equality at {{equality}} ignores. Hash only what it compares.`,
    unnormalised: `${MISSES} the equality at {{equality}} ignores {{loss}} {{field}}, and the hash does not. {{advice}}`,
    converted: `${MISSES} the equality at {{equality}} converts between the forms that {{field}} tells apart, and the hash takes each form as it is. Convert to one form before hashing.`,
    address: `${MISSES} the hash takes {{field}} by reference, while the equality at {{equality}} compares its contents. Hash the contents.`,
    unstable: `${MISSES} the hash comes from {{cause}} (\`{{source}}\` at {{place}}). Hash what the equality at {{equality}} compares.`,
    stale: `${MISSES} the hash is worked out once, and \`{{field}}\` changes at {{place}} without resetting it. Reset it there, or do not keep it.`,
    reordered: `${MISSES} the hash takes a key's JSON, which depends on the order of its properties, and the keys at {{first}} and {{second}} differ in that. Hash the fields one by one.`,
    defaulted: `${MISSES} this equaler has no hash, and the default one knows nothing of its equality. Pass a hash as the second argument.`,
    half: 'Equal keys do not match in the collection used at {{place}}: it needs `{{missing}}` as well as `{{present}}`, and without it compares them by reference. Add `{{missing}}`.',
    shallow:
      'This key equals no other, so the lookup at {{place}} never matches: the library compares its part `{{part}}` by reference, and that is new each time. Wrap the part in a value type of the same library.',
    ...HASH_IDENTITY_MESSAGES,
  }),
  normalise: 'Normalise the field in the hash as the equality does.',
  rehash: 'Hash the fields that the equality compares.',
};
type Id = keyof typeof messages;

const LOSSES: Record<Loss, string> = {
  case: 'the case of',
  trim: 'the spaces around',
  unicode: 'the Unicode form of',
  pattern: 'some characters of',
  slice: 'part of',
  number: 'how a number is written in',
  round: 'small differences in',
  sign: 'the sign of',
  modulo: 'whole cycles of',
  calendar: 'part of the date in',
  default: 'the difference between the default and no value in',
  tolerance: 'small differences in',
  ratio: 'a common factor in',
  order: 'the order of',
  swap: 'which of two fields holds',
};

const ADVICE: Partial<Record<Loss, string>> = {
  tolerance: 'No hash of that field can agree with a tolerance: leave it out, or round it alike in both.',
  order: 'Sort before hashing, or add the hashes up.',
  swap: 'Combine the two fields so that their order does not matter.',
};

const CAUSES = {
  random: 'a random number',
  clock: 'the clock',
  counter: 'a counter',
  allocation: 'the address of a new object',
};

function fieldOf({ part: { path } }: Read): string {
  const name = describePath(path).replace(/(?:\[\]|\.?\blength)$/, '');
  return name ? `\`${name}\`` : 'the key';
}

function describe(fault: Fault): Record<string, string> {
  switch (fault.kind) {
    case 'unstable':
      return {
        cause: CAUSES[fault.term.cause],
        source: quote(fault.term.node),
        place: placeOf(fault.term.node),
      };
    case 'stale':
      return { field: quote(fault.write), place: placeOf(fault.write) };
    case 'unnormalised': {
      const advice = ADVICE[fault.loss] ?? 'Normalise it the same way before hashing.';
      return { field: fieldOf(fault.read), loss: LOSSES[fault.loss], advice };
    }
    case 'reordered':
      return { first: placeOf(fault.first), second: placeOf(fault.second) };
    case 'defaulted':
      return {};
    default:
      return { field: fieldOf(fault.read) };
  }
}

function findingOfContract(context: RuleContext<Id>, broken: BrokenContract): Finding<Id> {
  const { contract, fault, node } = broken;
  const equality = contract.equality?.code ?? contract.node;
  const fix = fixOfContract(broken);
  const finding: Finding<Id> = {
    node,
    messageId: fault.kind,
    data: { ...describe(fault), equality: placeOf(equality) },
    related: [
      fault.kind === 'stale'
        ? { node: fault.write, message: 'changed here' }
        : { node: equality, message: 'the equality' },
    ],
  };
  return offer(context, finding, {
    messageId: fix?.kind ?? 'rehash',
    proposal: fix && { edits: fix.edits, caveat: 'choice' },
  });
}

function findingOfPartial(
  context: RuleContext<Id>,
  { protocol, present, missing, use, conjuncts }: PartialImplementation,
): Finding<Id> {
  const fix = addHashMethod(conjuncts, present, protocol);
  const finding: Finding<Id> = {
    node: present.name,
    messageId: 'half',
    data: { missing: printMember(protocol[missing]), present: quote(present.name), place: placeOf(use.node) },
    related: [{ node: use.node, message: 'used as a key here' }],
  };
  return offer(context, finding, { messageId: 'rehash', proposal: fix && { edits: fix, caveat: 'design' } });
}

function findingOfShallow({ node, part, lookup }: ShallowValue): Finding<Id> {
  return {
    node,
    messageId: 'shallow',
    data: { part: quote(part), place: placeOf(lookup) },
    related: [{ node: lookup, message: 'looked up here' }],
  };
}

export default createRule<Id>({
  name: 'consistent-hash-eq',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require equal keys to hash alike, and disallow a hash code as an identity',
      recommended: 'error',
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description: 'Also report a hash code that is only part of a key, and a field that may hold a stored hash.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages,
  },
  create(context) {
    const { analysis, file, options } = context;
    const isWanted = ({ level }: BrokenContract | HashIdentity | ShallowValue): boolean =>
      level === 'proven' || options.likely === true;
    const findings = [
      ...brokenContractsIn(analysis, file)
        .filter(isWanted)
        .map((each) => findingOfContract(context, each)),
      ...partialImplementationsIn(analysis, file).map((each) => findingOfPartial(context, each)),
      ...shallowValuesIn(analysis, file)
        .filter(isWanted)
        .map((each) => offer(context, findingOfShallow(each))),
      // The probable ones are warnings of `no-hash-as-identity`.
      ...hashIdentitiesIn(analysis, file)
        .filter((each) => isWanted(each) && each.level !== 'probable')
        .map((each) => offer(context, findingOfIdentity(each))),
    ];
    // Two contracts may share one faulty hash.
    for (const finding of new Map(findings.map((each) => [each.node, each])).values()) context.report(finding);
  },
});
