import {
  type FailedSearch,
  ignoredCallbacksIn,
  type KeyType,
  type Misuse,
  misusesIn,
  probableSearchesIn,
  unkeyedLoadersIn,
  type ValueComparison,
  valueComparisonsIn,
} from '../src/analysis/checks/no-value-by-reference/index.js';
import { isAround, placeOf, quote } from '../src/analysis/syntax/nodes.js';
import { combine, doubt } from '../src/fix/proposal.js';
import {
  callByKey,
  equalityOf,
  fixesOfComparison,
  fixesOfMisuse,
  fixesOfSearch,
  keyLoader,
  type ValueFix,
} from '../src/fix/values/index.js';
import { createRule, type Finding, onePerNode, type RuleContext } from './rule.js';
import { offer, withReason } from './wording/fixes.js';
import { describeKey, describeMisuse, optionsOf, VALUE_FIXES } from './wording/object-keys.js';

const messages = {
  ...withReason({
    independent:
      'This can miss an equal {{type}}: {{subject}} compares by reference, and the two sides have independent sources. This one {{origin}}. {{advice}}',
    duplicates:
      'This can keep duplicates: {{subject}} compares by reference, and each {{type}} that {{origin}} is an object of its own. {{advice}}',
    mixed:
      'This can miss: one side has strings and the other {{type}} objects, which {{subject}} never finds equal. {{advice}}',
    typed: 'This can miss an equal {{type}}, unless both are one object: {{subject}} compares by reference. {{advice}}',
    remade: 'This can miss an equal key: {{collection}} compares by reference, and {{key}} is made anew. {{advice}}',
    repeated:
      'This can keep duplicates: {{collection}} compares by reference, and each {{key}} is a new object. {{advice}}',
    misused:
      '{{collection}} compares keys by reference, but at {{place}} it seems to be used as if it compared them by value. {{advice}}',
    ignored: '{{subject}} takes no second argument, so this compares the elements themselves, by reference. {{advice}}',
    unkeyed: 'This loader can miss equal keys: it compares them by reference, and they are objects. {{advice}}',
  }),
  ...VALUE_FIXES,
};

type Id = keyof typeof messages;

export default createRule<Id>({
  name: 'no-value-by-reference',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow comparing values from independent sources by reference', recommended: 'warn' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          likely: {
            type: 'boolean',
            description: 'Also report keys of a value type whose sources are not known to be independent.',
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
    const comparisons = analysis
      .fact(valueComparisonsIn, file)
      .filter(({ level }) => level === 'probable' || options.likely);
    const findings = [
      ...misusesIn(analysis, file).flatMap((each) => (each.level === 'probable' ? misused(context, each) : [])),
      ...probableSearchesIn(analysis, file).map((each) => searched(context, each)),
      ...ignoredCallbacksIn(analysis, file).map(({ call, advice }) => {
        const data = { subject: `\`${quote(call.expression)}\``, advice };
        const proposal = callByKey(analysis.program, call);
        return suggesting(context, { node: call, messageId: 'ignored', data }, [{ kind: 'byKey', proposal }]);
      }),
      ...unkeyedLoadersIn(analysis, file).map(({ call, advice }) =>
        suggesting(context, { node: call.expression, messageId: 'unkeyed', data: { advice } }, [
          { kind: 'byKey', proposal: keyLoader(analysis.program, call) },
        ]),
      ),
      ...comparisons.map((each) => compared(context, each)),
    ];
    for (const finding of onePerNode(findings)) context.report(finding);
  },
});

/** No finding of this rule is proven, so none of its edits is automatic. */
function suggesting(context: RuleContext<Id>, finding: Finding<Id>, fixes: readonly ValueFix[]): Finding<Id> {
  const unproven = fixes.map((fix) => ({ ...fix, proposal: fix.proposal && combine(doubt('unproven'), fix.proposal) }));
  return offer(context, finding, ...optionsOf(unproven));
}

function misused(context: RuleContext<Id>, misuse: Misuse): Finding<Id> {
  const { cause, node } = misuse;
  const messageId = node !== cause.use.node ? 'misused' : cause.kind === 'duplicates' ? 'repeated' : 'remade';
  return suggesting(context, { ...describeMisuse(misuse), messageId }, fixesOfMisuse(context, misuse));
}

function searched(context: RuleContext<Id>, search: FailedSearch): Finding<Id> {
  const { key, receiver, allocation } = search;
  const data = {
    collection: `\`${quote(receiver.node)}\``,
    key: describeKey(allocation, key.node),
    advice: 'Compare by value.',
  };
  return suggesting(context, { node: key.node, messageId: 'remade', data }, fixesOfSearch(context, search));
}

function compared(context: RuleContext<Id>, found: ValueComparison): Finding<Id> {
  const { comparison, type, kind, source, advice } = found;
  const { node, subject, call } = comparison;
  const isNamed = comparison.kind === 'function' || subject !== call;
  const data = {
    type: 'name' in type ? type.name : 'record',
    subject: isNamed ? `\`${quote(subject)}\`` : 'the set',
    origin: source ? `comes from \`${quote(source)}\`${isAround(call, source) ? '' : ` (${placeOf(source)})`}` : '',
    advice: advice ?? adviceFor(comparison.kind, type, kind === 'mixed'),
  };
  const related = source && !isAround(call, source) ? [{ node: source, message: 'The key comes from here.' }] : [];
  return suggesting(context, { node, messageId: kind, data, related }, fixesOfComparison(context, found));
}

function adviceFor(container: ValueComparison['comparison']['kind'], type: KeyType, isMixed: boolean): string {
  const key = type.kind === 'value' ? `\`${type.model.key.replace('$a.', '')}\`` : undefined;
  if (isMixed) return `Convert the objects with ${key ?? '`String`'}.`;
  if (container === 'array')
    return `Use \`some\` or \`findIndex\`, with \`${equalityOf(type)?.replaceAll('$', '') ?? 'a test of equality'}\`.`;
  const substitute = container === 'map' ? 'HashMap' : 'HashSet';
  if (type.kind === 'record') return 'Drop duplicates by a field that identifies each record.';
  return key === undefined ? `Use a ${substitute}.` : `Use ${key} as the key, or a ${substitute} that hashes it.`;
}
