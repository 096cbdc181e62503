import noFreshObjectSearch from './no-fresh-object-search.js';
import noNativeObjectKeys from './no-native-object-keys.js';
import type { Rule } from './rule.js';

export const rules: readonly Rule[] = [noFreshObjectSearch, noNativeObjectKeys];
