import path from 'node:path';
import { packageName } from '../../project/installation.js';
import { COMPONENT_EXTENSIONS } from '../../project/paths.js';
import { relativePath } from '../formats/paths.js';
import { findNearest, hasPackage, isOlderThan, mentions, type Project } from './project.js';
import { createFile, type Step } from './step.js';

/** In ESLint's order of precedence. */
const flatConfigs = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const legacyConfigs = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`);

const parsers = [
  { from: 'typescript-eslint', binding: 'tseslint', option: 'parser: tseslint.parser' },
  { from: '@typescript-eslint/parser', binding: 'parser', option: 'parser' },
];

const LEGACY_PRESET = 'plugin:hashset/recommended-legacy';

export function planEslintConfig(project: Project): Step[] {
  const existing = findNearest(project, flatConfigs);
  if (existing) return [extendConfig(project, existing)];

  // ESLint prefers a flat config, so a new one would silently switch off every rule in the old one.
  const inManifest = project.manifest.eslintConfig ? path.join(project.root, 'package.json') : undefined;
  const legacy = findNearest(project, legacyConfigs) ?? inManifest;
  if (legacy) return [extendLegacyConfig(project, legacy)];

  if (!hasPackage(project, 'eslint')) return [];
  if (!hasPackage(project, packageName)) {
    return [{ kind: 'advice', text: `No ESLint config: it would need ${packageName} installed in this project.` }];
  }
  const parser = parsers.find(({ from }) => hasPackage(project, from));
  const isOld = isOlderThan(project, 'eslint', 9);
  const [name, content] = isOld
    ? ['.eslintrc.json', legacyConfig(project)]
    : ['eslint.config.mjs', flatConfig(project, parser)];
  const steps = [
    createFile(project, { path: path.join(project.root, name), purpose: 'with the recommended rules', content }),
  ];
  if (!parser && findNearest(project, ['tsconfig.json'])) {
    const text = 'ESLint will skip TypeScript files until you add the parser of typescript-eslint to that config.';
    steps.push({ kind: 'advice', text });
  }
  return steps;
}

function extendLegacyConfig(project: Project, filePath: string): Step {
  const name = relativePath(project.root, filePath);
  if (mentions(filePath, 'plugin:hashset/')) return { kind: 'present', text: `${name} uses the plugin already.` };
  const text = `To run the rules in ESLint, add this to "extends" in ${name}:`;
  return { kind: 'advice', text, lines: [`"${LEGACY_PRESET}"`] };
}

function extendConfig(project: Project, filePath: string): Step {
  const name = relativePath(project.root, filePath);
  if (mentions(filePath, packageName)) return { kind: 'present', text: `${name} uses the plugin already.` };
  const lines = linesToAdd(mentions(filePath, 'module.exports') ? 'commonjs' : 'module');
  return { kind: 'advice', text: `To run the rules in ESLint, add these lines to ${name}:`, lines };
}

function linesToAdd(system: 'module' | 'commonjs'): string[] {
  return [
    system === 'module' ? `import hashset from '${packageName}';` : `const hashset = require('${packageName}');`,
    '',
    '// in the exported array',
    'hashset.configs.recommended,',
  ];
}

function flatConfig(project: Project, parser: (typeof parsers)[number] | undefined): string {
  // Each framework's package has the name of its files' extension.
  const hasComponents = COMPONENT_EXTENSIONS.some((name) => hasPackage(project, name));
  const lines = [
    `import hashset from '${packageName}';`,
    ...(parser ? [`import ${parser.binding} from '${parser.from}';`] : []),
    '',
    'export default [',
    `  { files: ['**/*.{js,jsx}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },`,
    ...(parser ? [`  { files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { ${parser.option} } },`] : []),
    ...(hasComponents ? ['  hashset.configs.components,'] : []),
    '  hashset.configs.recommended,',
    '];',
  ];
  return `${lines.join('\n')}\n`;
}

function legacyConfig(project: Project): string {
  const parser = '@typescript-eslint/parser';
  const config = {
    root: true,
    parserOptions: { ecmaVersion: 'latest', sourceType: 'module', ecmaFeatures: { jsx: true } },
    extends: [LEGACY_PRESET],
    overrides: hasPackage(project, parser) ? [{ files: ['*.ts', '*.tsx', '*.mts', '*.cts'], parser }] : undefined,
  };
  return `${JSON.stringify(config, undefined, 2)}\n`;
}
