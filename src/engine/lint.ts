import ts from 'typescript';
import { ruleIdOf } from '../plugin/presets.js';
import { runRule } from '../plugin/run-rule.js';
import type { Compilation } from '../project/compilation.js';
import type { Content } from '../project/encoding.js';
import type { Parsed } from '../project/parse.js';
import { UserError } from '../project/user-error.js';
import { Directives, type InlineConfig } from './directives.js';
import { fatalMessage, internalError, spanOf, toMessage, type Naming } from './messages.js';
import type { FileResult, Message } from './result.js';
import { overrideRules, type RuleSettings } from './rule-settings.js';
import type { Settings } from './settings.js';

export interface LintJob {
  readonly realPath: string;
  readonly content: Content;
  readonly compilation: Compilation;
  readonly settings: Settings;
  readonly naming: Naming;
  readonly warn: (warning: string) => void;
  readonly onUnsupported: (reason: string) => void;
}

/** Runs the rules on one file. Whatever goes wrong stays with that file. */
export function lint(job: LintJob): FileResult {
  const filePath = job.naming.shownPathOf(job.realPath);
  const only = (...messages: Message[]) => ({ filePath, messages, suppressed: [] });
  try {
    const { file, refusal, error, unsupported, notice } = job.compilation.parse(job.realPath);
    if (refusal !== undefined) return only(fatalMessage(`This file was not linted: ${refusal}.`));
    if (error) return only(parsingError(error, job.content));
    if (unsupported !== undefined) {
      job.onUnsupported(unsupported);
      return { ...only(), skipped: unsupported };
    }
    if (notice !== undefined) job.warn(notice);

    const directives = new Directives(file);
    const { rules, faults } = applyInlineConfigs(job.settings.rules, directives.configs);
    const reports = [...faults, ...runRules(rules, file, job)].sort((a, b) => a.line - b.line || a.column - b.column);
    return { filePath, ...directives.partition(reports) };
  } catch (error) {
    return only(internalError('TypeScript', filePath, error));
  }
}

function runRules(
  rules: RuleSettings,
  file: ts.SourceFile,
  { compilation, settings, naming, realPath }: LintJob,
): Message[] {
  return [...rules].flatMap(([rule, { severity, options }]) => {
    if (severity === 'off') return [];
    const codebase = compilation.codebase();
    try {
      const findings = runRule(rule, codebase, file, options, { importFrom: settings.importFrom });
      return findings.map((finding) => toMessage(rule, severity === 'error' ? 2 : 1, finding, naming));
    } catch (error) {
      return [internalError(ruleIdOf(rule), naming.shownPathOf(realPath), error)];
    }
  });
}

function applyInlineConfigs(base: RuleSettings, configs: readonly InlineConfig[]) {
  let rules = base;
  const faults: Message[] = [];
  for (const { span, rules: entries } of configs) {
    try {
      if (typeof entries === 'string') throw new UserError(entries);
      rules = overrideRules(rules, entries);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(fatalMessage(`This comment has no effect: ${error.message}`, span));
    }
  }
  return { rules, faults };
}

function parsingError({ message, at }: NonNullable<Parsed['error']>, content: Content): Message {
  const isLegacy = content.kind === 'text' && content.encoding.charset === 'legacy';
  const hint = isLegacy ? ' The file is not in UTF-8, which may be the cause: save it as UTF-8.' : '';
  const text = ts.createSourceMapSource('', content.kind === 'text' ? content.text : '');
  return fatalMessage(`Parsing error: ${message}${hint}`, spanOf(text, at, at));
}
