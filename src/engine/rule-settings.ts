import { ConfigCommentParser } from '@eslint/plugin-kit';
import { rules } from '../../rules/index.js';
import type { Options, Rule } from '../../rules/rule.js';
import { NAMESPACE, optionNamesOf, settingIn, type PresetName, type RuleSetting } from '../plugin/presets.js';
import { UserError } from '../project/user-error.js';
import { unknownName } from './spelling.js';

export type RuleSettings = ReadonlyMap<Rule, RuleSetting>;
export type RuleEntries = readonly (readonly [ruleId: string, entry: unknown])[];

/** In the order of ESLint's numbers. */
const SEVERITIES = ['off', 'warn', 'error'] as const;

export function presetSettings(preset: PresetName): RuleSettings {
  return new Map(rules.map((rule) => [rule, settingIn(preset, rule)]));
}

/** Lays entries in ESLint's form over the settings. As there, an entry with a severity alone keeps the options. */
export function overrideRules(base: RuleSettings, entries: Iterable<readonly [string, unknown]>): RuleSettings {
  const settings = new Map(base);
  for (const [ruleId, entry] of entries) {
    const rule = ruleNamed(ruleId);
    const [severity, options, ...excess] = (Array.isArray(entry) ? entry : [entry]) as unknown[];
    if (excess.length > 0) throw new UserError(`"${ruleId}" takes one object of options, not several.`);
    settings.set(rule, {
      severity: severityOf(severity, ruleId),
      options: options === undefined ? (base.get(rule)?.options ?? {}) : optionsOf(options, rule),
    });
  }
  return settings;
}

/** The entries in a text such as `no-linear-lookup: off, hashset/no-key-mutation: [error]`, as ESLint's `--rule` takes. */
export function parseRuleEntries(text: string): RuleEntries {
  const result = text.includes(':') ? new ConfigCommentParser().parseJSONLikeConfig(text) : undefined;
  if (!result?.ok) {
    const { name } = ruleNamed(/[\w@/-]+/.exec(text)?.[0] ?? text);
    throw new UserError(`"${text}" is not a rule and its severity, such as "${name}: error".`);
  }
  const entries = Object.entries(result.config);
  overrideRules(new Map(), entries);
  return entries;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function ruleNamed(ruleId: string): Rule {
  const prefix = ruleId.startsWith(`${NAMESPACE}/`) ? `${NAMESPACE}/` : '';
  const rule = rules.find(({ name }) => prefix + name === ruleId);
  if (rule) return rule;
  throw unknownName(
    'rule',
    ruleId,
    rules.map(({ name }) => prefix + name),
  );
}

function severityOf(value: unknown, ruleId: string): RuleSetting['severity'] {
  const severity = SEVERITIES.find((name, number) => value === name || value === number);
  if (severity) return severity;
  throw new UserError(`the severity of "${ruleId}" must be "off", "warn" or "error", not ${JSON.stringify(value)}.`);
}

function optionsOf(value: unknown, rule: Rule): Options {
  if (!isRecord(value)) throw new UserError(`the options of "${rule.name}" must be an object.`);
  const known = optionNamesOf(rule);
  for (const [name, option] of Object.entries(value)) {
    if (!known.includes(name)) throw unknownName(`${rule.name} option`, name, known);
    if (typeof option !== 'boolean') throw new UserError(`the ${rule.name} option "${name}" must be true or false.`);
  }
  return value as Options;
}
