import type { Rule as ESLintRule } from 'eslint';
import type { Finding, Options, Settings } from '../../rules/rule.js';
import { writtenRangeOf } from '../analysis/syntax/translation.js';
import type { Edit } from '../fix/edit.js';
import { ruleDocsUrl } from '../project/installation.js';
import { modernised } from './context.js';
import { applicableEdits } from './edits.js';
import type { RuleDescription } from './presets.js';
import { subjectOf } from './subject.js';

export function adapt({ name, meta }: RuleDescription): ESLintRule.RuleModule {
  const docs = { ...meta.docs, url: ruleDocsUrl(name) };
  return {
    // ESLint's types ask for mutable arrays and a boolean `recommended`, but it changes neither and reads only `url`.
    meta: { ...meta, docs } as unknown as ESLintRule.RuleMetaData,
    create: (given) => ({
      Program() {
        const context = modernised(given);
        const subject = subjectOf(context);
        if (!subject) return;
        const { bundle, codebase, file } = subject;
        const rule = bundle.rules.find((candidate) => candidate.name === name);
        if (!rule) throw new Error(`The build is incomplete: dist/rules.cjs lacks ${name}.`);
        const options = (context.options[0] ?? {}) as Options;
        for (const finding of bundle.runRule(rule, codebase, file, options, settingsOf(context)))
          report(context, finding);
      },
    }),
  };
}

function settingsOf(context: ESLintRule.RuleContext): Settings {
  const { importFrom, ...unknown } = (context.settings.hashset ?? {}) as Record<string, unknown>;
  const [misspelt] = Object.keys(unknown);
  if (misspelt !== undefined)
    throw new Error(`Unknown setting "settings.hashset.${misspelt}". The only one is "importFrom".`);
  if (importFrom === undefined || (typeof importFrom === 'string' && importFrom !== '')) return { importFrom };
  throw new Error('"settings.hashset.importFrom" must be the name of a module.');
}

function report(context: ESLintRule.RuleContext, { node, messageId, data, fix = [], suggest = [] }: Finding): void {
  const { sourceCode } = context;
  const isHere = (edit: Edit) => edit.file === node.getSourceFile();
  const fixesOf = (edits: readonly Edit[]) =>
    applicableEdits(edits)
      .filter(isHere)
      .map(({ start, end, text }): ESLintRule.Fix => ({
        range: [start, end],
        text,
      }));
  const [start, end] = writtenRangeOf(node);
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId,
    data,
    fix: () => fixesOf(fix),
    suggest: suggest
      .filter((suggestion) => suggestion.fix.every(isHere))
      .map((suggestion) => ({ ...suggestion, fix: () => fixesOf(suggestion.fix) })),
  });
}
