import { onTestFinished } from 'vitest';
import { rules } from '../../rules/index.js';
import type { Rule } from '../../rules/rule.js';

/** Registers a rule for one test, to show how the engine deals with what no real rule does. */
export function addRule(rule: Rule): void {
  const registry = rules as Rule[];
  registry.unshift(rule);
  onTestFinished(() => {
    registry.shift();
  });
}
