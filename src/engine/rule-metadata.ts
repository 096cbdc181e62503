import { rules } from '../../rules/index.js';
import { ruleIdOf } from '../plugin/presets.js';
import { ruleDocsUrl } from '../project/installation.js';

export interface RuleMetadata {
  /** With its namespace, as in `hashset/no-linear-lookup`. */
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly type: 'problem' | 'suggestion';
  readonly recommended: 'error' | 'warn' | 'off';
  readonly fixable: boolean;
  /** A `file:` URL of the rule's page in the installed package. */
  readonly url: string;
}

export const ruleMetadata: readonly RuleMetadata[] = rules.map(({ name, meta }) => ({
  id: ruleIdOf({ name, meta }),
  name,
  description: meta.docs.description,
  type: meta.type,
  recommended: meta.docs.recommended,
  fixable: meta.fixable !== undefined,
  url: ruleDocsUrl(name),
}));
