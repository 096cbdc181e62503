import {
  type EqualityBinding,
  type Mismatch,
  mismatchesIn,
  nameOfInstance,
  placeOf,
  siblingsOf,
  type UseKind,
} from '../src/analysis/checks/no-mismatched-instances/index.js';
import { fixOfLookups } from '../src/fix/fp-ts.js';
import type { FixContext } from '../src/fix/imports.js';
import { fixesOfLoss, fixesOfTwo, type InstanceFix } from '../src/fix/instances.js';
import { createRule } from './rule.js';
import { offer, withReason } from './wording/fixes.js';

const HARM: Partial<Record<UseKind, string>> = {
  lookup: 'This lookup can give the wrong answer',
  write: 'This write can add a duplicate or lose an entry',
  delete: 'This removal can miss its key or take another',
};

const NATIVE_HARM: Partial<Record<UseKind, string>> = {
  lookup: 'This lookup misses keys that are in the collection',
  write: 'This write can add a key that the collection already has',
  delete: 'This removal leaves its key in the collection',
};

const OPERANDS = 'one collection was built with {{built}} at {{builtAt}}, and the other with {{other}} at {{otherAt}}';

export default createRule({
  name: 'no-mismatched-instances',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using a collection under another Hash, Eq or Order than the one that it was built with',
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
            description: 'Also report mismatches that may be meant, or whose keys are not known.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ likely: false }],
    messages: {
      ...withReason({
        passed:
          '{{harm}}: it compares keys with {{other}}, but the collection was built with {{built}} at {{builtAt}}. Use one instance for both.',
        native:
          '{{harm}}: the native method compares keys with `===`, but the collection was built with {{built}} at {{builtAt}}. Use the fp-ts function, with that instance.',
        merged: `The result depends on which operand comes first: ${OPERANDS}. Build both with one instance.`,
        sized: `The result depends on which operand is larger: ${OPERANDS}. Build both with one instance.`,
        compared: `This comparison can answer differently each way round: ${OPERANDS}. Build both with one instance.`,
        crossed: `These keys are matched differently here than in the collection that they come from: ${OPERANDS}. Build both with one instance.`,
        copied:
          'This copy drops the instance: its source was built with {{built}} at {{builtAt}}, but the copy uses {{other}}, so keys that were equal no longer match at {{usedAt}}. Give the copy the same instance.',
        cloned:
          'This clone drops the instance: its source was built with {{built}} at {{builtAt}}, but `structuredClone` returns a native collection, so the lookup at {{usedAt}} never matches. Pass the clone and the instance to the constructor.',
        converted:
          'This copy compares keys by reference, but its source at {{builtAt}} compares them by value, so the lookup at {{usedAt}} never matches. Look the key up in the source.',
        replaced:
          'This collection replaces one that was built with {{built}} at {{builtAt}}, but it uses {{other}}, so keys match differently from then on at {{usedAt}}. Give it the same instance.',
      }),
      use: 'Use `{{instance}}` here.',
      build: 'Build the collection at {{place}} with `{{instance}}`.',
    },
  },
  create(context) {
    for (const mismatch of mismatchesIn(context.analysis, context.file, context.options.likely ?? false)) {
      const finding = {
        node: mismatch.node,
        messageId: mismatch.kind,
        data: dataOf(mismatch),
        related: relatedTo(mismatch),
      };
      const options = fixesOf(context, mismatch).map((proposal) => ({
        messageId: proposal.side,
        data: { instance: proposal.instance, place: placeOf(proposal.place) },
        proposal,
      }));
      context.report(offer(context, finding, ...options));
    }
  },
});

function fixesOf(context: FixContext, mismatch: Mismatch): InstanceFix[] {
  if ('lookup' in mismatch) return [];
  if ('evidence' in mismatch) return fixesOfLoss(context, mismatch);
  if (mismatch.kind !== 'native') return fixesOfTwo(context, mismatch);
  const lookups = siblingsOf(context.analysis, mismatch).filter((each) => each.kind === 'native');
  const fix = mismatch.use === 'lookup' ? fixOfLookups(context, lookups) : undefined;
  return fix ? [fix] : [];
}

function nameOf({ instances }: EqualityBinding): string {
  return [...new Set(instances.map(nameOfInstance))].join(' or ');
}

function dataOf(mismatch: Mismatch): Record<string, string> {
  const built = { built: nameOf(mismatch.built), builtAt: placeOf(mismatch.built.call.at.node) };
  if (mismatch.kind === 'native') return { ...built, harm: NATIVE_HARM[mismatch.use] ?? '' };
  if ('lookup' in mismatch) return { ...built, usedAt: placeOf(mismatch.lookup) };
  if (mismatch.kind === 'passed') {
    const harm = HARM[mismatch.use] ?? 'This call can pair the wrong keys';
    return { ...built, harm, other: nameOfInstance(mismatch.used) };
  }
  const usedAt = placeOf('evidence' in mismatch ? mismatch.evidence : mismatch.node);
  return { ...built, other: nameOf(mismatch.other), otherAt: placeOf(mismatch.other.call.at.node), usedAt };
}

function relatedTo(mismatch: Mismatch) {
  const bindings =
    'other' in mismatch && !('evidence' in mismatch) ? [mismatch.built, mismatch.other] : [mismatch.built];
  return [
    ...bindings.map((binding) => ({ node: binding.call.at.node, message: `built with ${nameOf(binding)}` })),
    ...('evidence' in mismatch ? [{ node: mismatch.evidence, message: 'used here' }] : []),
  ];
}
