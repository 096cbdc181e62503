import ts from 'typescript';
import type { Rule } from '../../rules/rule.js';
import { writtenFileOf } from '../analysis/syntax/translation.js';
import { ruleIdOf, type RuleSetting } from '../plugin/presets.js';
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
import { reportUnused } from './unused-directives.js';

export interface LintJob {
  readonly realPath: string;
  readonly content: Content;
  readonly compilation: Compilation;
  readonly settings: Settings;
  readonly naming: Naming;
  readonly runsOnlyErrors: boolean | undefined;
  readonly reportsUnusedDirectives: boolean | undefined;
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

    return lintTree(file, filePath, job);
  } catch (error) {
    return only(internalError('TypeScript', filePath, error));
  }
}

function lintTree(file: ts.SourceFile, filePath: string, job: LintJob): FileResult {
  const directives = new Directives(file);
  const { rules, faults } = applyInlineConfigs(job.settings.rules, directives.configs);
  const reports = [...faults];
  const errorRules: string[] = [];
  // The rules that are on, but whose reports are not known.
  const undecided = new Set<string>();
  for (const [rule, setting] of rules) {
    if (setting.severity === 'off') continue;
    const messages =
      job.runsOnlyErrors && setting.severity === 'warn' ? undefined : messagesOf(rule, setting, file, job);
    for (const message of messages ?? []) reports.push(message);
    if (!messages || messages.some(({ internal }) => internal)) undecided.add(ruleIdOf(rule));
    else if (setting.severity === 'error') errorRules.push(ruleIdOf(rule));
  }

  const { messages, suppressed } = directives.partition(reports.sort(byPlace));
  const unused = job.reportsUnusedDirectives ? directives.unused((ruleId) => undecided.has(ruleId)) : [];
  const complaints = unused.map((directive) => reportUnused(directive, writtenFileOf(file), filePath));
  return { filePath, messages: [...messages, ...complaints].sort(byPlace), suppressed, errorRules };
}

function messagesOf(rule: Rule, { severity, options }: RuleSetting, file: ts.SourceFile, job: LintJob): Message[] {
  const { compilation, settings, naming, realPath } = job;
  const codebase = compilation.codebase();
  try {
    const findings = runRule(rule, codebase, file, options, { importFrom: settings.importFrom });
    return findings.map((finding) => toMessage(rule, severity === 'error' ? 2 : 1, finding, naming));
  } catch (error) {
    return [internalError(ruleIdOf(rule), naming.shownPathOf(realPath), error)];
  }
}

function byPlace(a: Message, b: Message): number {
  return a.line - b.line || a.column - b.column;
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
