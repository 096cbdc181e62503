import { probableHashIdentitiesIn } from '../src/analysis/checks/no-hash-as-identity/index.js';
import { createRule } from './rule.js';
import { findingOfIdentity, HASH_IDENTITY_MESSAGES } from './wording/hash-codes.js';

const messages = { ...HASH_IDENTITY_MESSAGES };

export default createRule({
  name: 'no-hash-as-identity',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a hand-written 32-bit hash as the only identity of a value', recommended: 'warn' },
    schema: [],
    messages,
  },
  create(context) {
    for (const identity of probableHashIdentitiesIn(context.analysis, context.file))
      context.report(findingOfIdentity(identity));
  },
});
