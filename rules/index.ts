import consistentHashEq from './consistent-hash-eq.js';
import consistentKeyEncoding from './consistent-key-encoding.js';
import noDeviantKey from './no-deviant-key.js';
import noFreshObjectSearch from './no-fresh-object-search.js';
import noHashAsIdentity from './no-hash-as-identity.js';
import noKeyMutation from './no-key-mutation.js';
import noLinearLookup from './no-linear-lookup.js';
import noMismatchedInstances from './no-mismatched-instances.js';
import noNativeObjectKeys from './no-native-object-keys.js';
import noQuadraticDedupe from './no-quadratic-dedupe.js';
import noSearchInLoop from './no-search-in-loop.js';
import noValueByReference from './no-value-by-reference.js';
import preferSetOverFlagMap from './prefer-set-over-flag-map.js';
import type { Rule } from './rule.js';

export const rules: readonly Rule[] = [
  consistentHashEq,
  consistentKeyEncoding,
  noDeviantKey,
  noFreshObjectSearch,
  noHashAsIdentity,
  noKeyMutation,
  noLinearLookup,
  noMismatchedInstances,
  noNativeObjectKeys,
  noQuadraticDedupe,
  noSearchInLoop,
  noValueByReference,
  preferSetOverFlagMap,
];
