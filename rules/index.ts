import noNativeObjectKeys from './no-native-object-keys.js';
import type { Rule } from './rule.js';

export const rules: readonly Rule[] = [noNativeObjectKeys];
