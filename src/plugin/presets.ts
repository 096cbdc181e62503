import type { Options, Rule } from '../../rules/rule.js';

export const NAMESPACE = 'hashset';
export const PRESET_NAMES = ['recommended', 'strict'] as const;

export type PresetName = (typeof PRESET_NAMES)[number];
export type RuleDescription = Pick<Rule, 'name' | 'meta'>;

export interface RuleSetting {
  readonly severity: 'off' | 'warn' | 'error';
  readonly options: Options;
}

export function ruleIdOf({ name }: RuleDescription): string {
  return `${NAMESPACE}/${name}`;
}

export function optionNamesOf({ meta }: RuleDescription): string[] {
  const [schema] = meta.schema;
  return schema?.type === 'object' ? Object.keys(schema.properties ?? {}) : [];
}

export function settingIn(preset: PresetName, rule: RuleDescription): RuleSetting {
  if (preset === 'recommended') return { severity: rule.meta.docs.recommended, options: {} };
  return { severity: 'error', options: optionNamesOf(rule).includes('likely') ? { likely: true } : {} };
}
