import fs from 'node:fs';
import path from 'node:path';
import type { Linter } from 'eslint';
import { adapt } from './plugin/adapt.js';
import { componentParser } from './plugin/component-parser.js';
import type { HashsetPlugin } from './plugin/declaration.js';
import {
  NAMESPACE,
  PRESET_NAMES,
  ruleIdOf,
  settingIn,
  type PresetName,
  type RuleDescription,
} from './plugin/presets.js';
import { packageName, packageRoot, packageVersion } from './project/installation.js';
import { COMPONENT_EXTENSIONS } from './project/paths.js';

// The rules cannot be loaded until it is known whose TypeScript they will run on, so the build sets their descriptions apart.
const descriptions = JSON.parse(
  fs.readFileSync(path.join(packageRoot, 'dist', 'rules.json'), 'utf8'),
) as RuleDescription[];

const configs = {} as HashsetPlugin['configs'];

const plugin: HashsetPlugin = {
  meta: { name: packageName, version: packageVersion, namespace: NAMESPACE },
  rules: Object.fromEntries(descriptions.map((rule) => [rule.name, adapt(rule)])),
  configs,
};

function rulesOf(name: PresetName): Linter.RulesRecord {
  const entries = descriptions.flatMap((rule): [string, Linter.RuleEntry][] => {
    const { severity, options } = settingIn(name, rule);
    if (severity === 'off') return [];
    return [[ruleIdOf(rule), Object.keys(options).length > 0 ? [severity, options] : severity]];
  });
  return Object.fromEntries(entries);
}

for (const name of PRESET_NAMES) {
  configs[name] = { name: `${NAMESPACE}/${name}`, plugins: { [NAMESPACE]: plugin }, rules: rulesOf(name) };
  configs[`${name}-legacy`] = { plugins: [NAMESPACE], rules: rulesOf(name) };
}
configs.components = {
  name: `${NAMESPACE}/components`,
  files: COMPONENT_EXTENSIONS.map((extension) => `**/*.${extension}`),
  languageOptions: { parser: componentParser },
};

export default plugin;
