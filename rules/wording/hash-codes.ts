import { type HashIdentity, placeOf, quote } from '../../src/analysis/checks/consistent-hash-eq/index.js';
import type { Finding } from '../rule.js';

export const HASH_IDENTITY_MESSAGES = {
  hashAsKey:
    'Different values can have the same hash code, and then share one entry: this key is only `{{call}}` from {{place}}. Key a HashMap or a HashSet by the value itself.',
  hashAsEquality: 'Different values can have the same hash code, and this takes them for equal. Compare their fields.',
};

export function findingOfIdentity({ kind, node, call }: HashIdentity): Finding<keyof typeof HASH_IDENTITY_MESSAGES> {
  return {
    node,
    messageId: kind === 'key' ? 'hashAsKey' : 'hashAsEquality',
    data: { call: quote(call), place: placeOf(call) },
    related: kind === 'key' ? [{ node: call, message: 'hashed here' }] : [],
  };
}
