import type { FixContext } from '../../src/fix/imports.js';
import type { Proposal } from '../../src/fix/proposal.js';
import { judge, type Verdict } from '../../src/fix/safety/index.js';
import type { Finding } from '../rule.js';

/** One way to fix a finding, with the title that it has as a suggestion. */
export interface Option<Id extends string> {
  readonly messageId: Id;
  readonly data?: Readonly<Record<string, string>>;
  readonly proposal: Proposal | undefined;
}

/** Ends each message with the place where `offer` says why a fix is withheld. */
export function withReason<Messages extends Record<string, string>>(messages: Messages): Messages {
  return Object.fromEntries(Object.entries(messages).map(([id, text]) => [id, `${text}{{withheld}}`])) as Messages;
}

/** A finding with the first of some options that is safe as its fix, and with those that may be right as suggestions. */
export function offer<Id extends string>(
  context: FixContext,
  finding: Finding<Id>,
  ...options: readonly Option<Id>[]
): Finding<Id> {
  const judged = options.flatMap(({ proposal, ...title }) =>
    proposal ? { title, verdict: judge(context, proposal) } : [],
  );
  const usable = judged.flatMap(({ title, verdict }) => (verdict.kind === 'refused' ? [] : { title, verdict }));
  const automatic = usable.find(({ verdict }) => verdict.kind === 'automatic');
  const first = (automatic ?? usable[0] ?? judged[0])?.verdict;
  const advice = judged.map(({ verdict }) => verdict.kind === 'refused' && verdict.obstacle.advice).find(Boolean);
  return {
    ...finding,
    data: { ...finding.data, ...(advice && { advice }), withheld: first ? reasonOf(first) : '' },
    fix: automatic?.verdict.edits,
    suggest: usable
      .filter((each) => each !== automatic)
      .map(({ title, verdict }) => ({ ...title, fix: verdict.edits })),
  };
}

function reasonOf(verdict: Verdict): string {
  if (verdict.kind === 'automatic') return '';
  const { why, how } = verdict.obstacle;
  if (verdict.kind === 'refused') return ` No fix is offered, as ${why}${how === undefined ? '' : `: ${how}`}.`;
  return ` Not fixed automatically, as ${why}: ${how ?? 'review the suggestion, or use `--fix-suggestions`'}.`;
}
