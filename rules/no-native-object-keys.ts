import type ts from 'typescript';
import type { Value } from '../src/analysis/flow/values.js';
import {
  ARRAY_SEARCHES,
  failedOpaqueSearches,
  type FailedSearch,
  failedStrayLookups,
} from '../src/analysis/keys/searches.js';
import { caseAgainst, type Case, hasObjectKeys } from '../src/analysis/keys/verdict.js';
import type { Lifetime } from '../src/analysis/lifetime.js';
import { holderName } from '../src/analysis/syntax/holders.js';
import { bySource, isAround, placeOf, quote } from '../src/analysis/syntax/nodes.js';
import { substitute } from '../src/fix/substitute.js';
import { createRule, type Finding, type RuleContext } from './rule.js';

const messages = {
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
  substitute: 'Compare the keys by value, with a {{substitute}}.',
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
    const findings = analysis.lifetimesIn(file).map((lifetime) => misuse(context, lifetime) ?? ban(context, lifetime));
    const opaque = analysis.fact(failedOpaqueSearches, file).filter(({ method }) => !ARRAY_SEARCHES.includes(method));
    const strays = analysis.fact(failedStrayLookups, file).filter(({ isCertain }) => isCertain || options.likely);
    findings.push(...strays.map((search) => stray(search, 'Use a HashSet or a HashMap.')));
    findings.push(...opaque.map((search) => stray(search, 'Keep the object that was stored, and look that up.')));

    const reported = new Set<ts.Node>();
    for (const finding of findings) {
      if (finding && !reported.has(finding.node)) context.report(finding);
      if (finding) reported.add(finding.node);
    }
  },
});

/** The first offending use in the file or, where the file only creates the collection, its creation. */
function misuse(context: RuleContext<Id>, lifetime: Lifetime): Finding<Id> | undefined {
  const { analysis, file, options } = context;
  const found = analysis.fact(caseAgainst, lifetime);
  const evidence = found.evidence
    .filter(({ isCertain }) => isCertain || options.likely)
    .sort((a, b) => bySource(a.use.node, b.use.node));
  const here = evidence.find(({ use }) => use.node.getSourceFile() === file);
  const cause = here ?? evidence[0];
  const site = found.family.map(({ made }) => made.at.node).find((node) => node.getSourceFile() === file);
  const node = here?.use.node ?? site;
  if (!cause || !node) return undefined;

  const created = cause.lifetime.made.at.node;
  const data = {
    collection: here ? nameOf(cause.lifetime, node) : nameOf(lifetime, undefined, 'This'),
    key: describe(cause.key, node),
    place: placeOf(cause.use.node),
    advice: adviceFor(lifetime, found),
  };
  const related = [
    here
      ? { node: created, message: 'The collection is created here.' }
      : { node: cause.use.node, message: 'It is used by value here.' },
    { node: cause.key.at.node, message: 'The key is made here.' },
  ].filter((other) => !isAround(node, other.node));
  return { node, messageId: here ? here.kind : 'misused', data, related, ...mend(context, lifetime, found) };
}

function stray({ key, made, receiver }: FailedSearch, advice: string): Finding<Id> {
  const data = { collection: `\`${quote(receiver.node)}\``, key: describe(made, key.node), advice };
  return { node: key.node, messageId: 'fresh', data };
}

function ban(context: RuleContext<Id>, lifetime: Lifetime): Finding<Id> | undefined {
  const { made, type } = lifetime;
  if (!context.options.all || type.compares !== 'reference' || type.weak) return undefined;
  if (!context.analysis.fact(hasObjectKeys, lifetime)) return undefined;

  const data = { collection: nameOf(lifetime, undefined, 'This'), substitute: substituteFor(lifetime) };
  const fix = substitute(context, lifetime)?.edits;
  return { node: made.at.node, messageId: 'banned', data, suggest: fix && [{ messageId: 'substitute', data, fix }] };
}

function mend(context: RuleContext<Id>, lifetime: Lifetime, { plan }: Case): Pick<Finding<Id>, 'fix' | 'suggest'> {
  const substitution = plan && substitute(context, lifetime, plan.equality);
  if (!substitution) return {};
  if (plan.isSafe && substitution.isSafe) return { fix: substitution.edits };
  return {
    suggest: [{ messageId: 'substitute', data: { substitute: substituteFor(lifetime) }, fix: substitution.edits }],
  };
}

function substituteFor({ type }: Lifetime): string {
  return type.collection === 'map' ? 'HashMap' : 'HashSet';
}

function adviceFor(lifetime: Lifetime, { plan, evidence }: Case): string {
  if (evidence.every(({ key }) => key.kind === 'function'))
    return 'Keep the function that was stored, and look that up.';
  if (lifetime.type.compares !== 'reference')
    return 'Use keys that have the equality of this library, or give it an instance.';
  return plan
    ? `Use a ${substituteFor(lifetime)}.`
    : `Give the key an \`equals\` method, and use a ${substituteFor(lifetime)}.`;
}

function nameOf({ made: { at }, type }: Lifetime, from: ts.Node | undefined, article = 'the'): string {
  const holder = holderName(at.node);
  const name = holder === undefined ? `${article} ${type.collection ?? ''}` : `\`${holder}\``;
  return from && from.getSourceFile() !== at.node.getSourceFile() ? `${name} (created at ${placeOf(at.node)})` : name;
}

function describe({ kind, at: { node } }: Value, from: ts.Node): string {
  if (kind === 'function') return `the function in \`${quote(from)}\``;
  return isAround(from, node) ? `\`${quote(node)}\`` : `\`${quote(node)}\` (${placeOf(node)})`;
}
