import type { Linter, Rule } from 'eslint';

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
  };
}

export type { HashsetPlugin };
