import type { Linter, Rule } from 'eslint';

interface LegacyConfig {
  plugins: string[];
  rules: Linter.RulesRecord;
}

interface HashsetPlugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: {
    /** The rules that report certain bugs, as errors, and slow lookups, as warnings. */
    recommended: Linter.Config;
    /** Every rule as an error, with the likely cases as well as the certain ones. */
    strict: Linter.Config;
    /** Makes ESLint take in Vue, Svelte and Astro files. Put it first, so that a framework's own parser replaces ours. */
    components: Linter.Config;
    /** For an `.eslintrc`: `"extends": ["plugin:hashset/recommended-legacy"]`. */
    'recommended-legacy': LegacyConfig;
    /** For an `.eslintrc`: `"extends": ["plugin:hashset/strict-legacy"]`. */
    'strict-legacy': LegacyConfig;
  };
}

export type { HashsetPlugin };
