import type ts from 'typescript';
import type { Finding, Options, Rule, Settings } from '../../rules/rule.js';
import { analysisOf } from '../analysis/collections/index.js';
import type { Codebase } from '../analysis/syntax/index.js';
import { asWritten, type Translation, translationOf } from '../analysis/syntax/translation.js';
import { entry as memo } from '../base/memo.js';

/** A rule's findings in one file. Both hosts run rules through here, which is why they give the same reports. */
export function runRule(
  rule: Rule,
  codebase: Codebase,
  file: ts.SourceFile,
  options: Options,
  settings: Settings,
): Finding[] {
  const findings: Finding[] = [];
  rule.create({
    analysis: analysisOf(codebase),
    file,
    options: { ...rule.meta.defaultOptions?.[0], ...options },
    settings,
    report(finding) {
      if (finding.node.getSourceFile() === file) findings.push(finding);
    },
  });
  const translation = translationOf(file);
  return translation ? asWrittenIn(translation, findings) : findings;
}

/** A translation has code of its own, and says some of the user's twice, as `v-model` both reads and writes. */
function asWrittenIn(translation: Translation, findings: readonly Finding[]): Finding[] {
  const byPlace = new Map<string, Finding>();
  for (const finding of findings) {
    const range = translation.toSource(finding.node.getStart(), finding.node.end);
    const data = Object.fromEntries(Object.entries(finding.data ?? {}).map(([name, text]) => [name, asWritten(text)]));
    if (range) memo(byPlace, [...range, finding.messageId].join(), () => ({ ...finding, data }));
  }
  return [...byPlace.values()];
}
