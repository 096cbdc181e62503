import path from 'node:path';
import { packageName } from '../../project/installation.js';
import { relativePath } from '../formats/paths.js';
import { findNearest, hasPackage, mentions, type Project } from './project.js';
import { createFile, type Step } from './step.js';

/** In ESLint's order of precedence. */
const flatConfigs = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const legacyConfigs = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`);

const parsers = [
  { from: 'typescript-eslint', binding: 'tseslint', option: 'parser: tseslint.parser' },
  { from: '@typescript-eslint/parser', binding: 'parser', option: 'parser' },
];

export function planEslintConfig(project: Project): Step[] {
  const existing = findNearest(project, flatConfigs);
  if (existing) return [extendConfig(project, existing)];

  // ESLint prefers a flat config, so a new one would silently switch off every rule in the old one.
  const legacy = findNearest(project, legacyConfigs);
  if (legacy ?? project.manifest.eslintConfig) {
    const name = legacy ? relativePath(project.root, legacy) : 'package.json';
    const text = `${name} configures ESLint the old way. Once you have an eslint.config.mjs, add:`;
    return [{ kind: 'advice', text, lines: linesToAdd('module') }];
  }
  return newConfig(project);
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

function newConfig(project: Project): Step[] {
  const parser = parsers.find(({ from }) => hasPackage(project, from));
  const lines = [
    `import hashset from '${packageName}';`,
    ...(parser ? [`import ${parser.binding} from '${parser.from}';`] : []),
    '',
    'export default [',
    `  { files: ['**/*.{js,jsx}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },`,
    ...(parser ? [`  { files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { ${parser.option} } },`] : []),
    '  hashset.configs.recommended,',
    '];',
  ];
  const steps = [
    createFile(project, {
      path: path.join(project.root, 'eslint.config.mjs'),
      purpose: 'with the recommended rules',
      content: `${lines.join('\n')}\n`,
    }),
  ];

  const missing = [packageName, 'eslint'].filter((name) => !hasPackage(project, name));
  if (missing.length > 0) {
    const text = `That config needs ${missing.join(' and ')} in this project. hashset-lint works without it.`;
    steps.push({ kind: 'advice', text });
  } else if (!parser && findNearest(project, ['tsconfig.json'])) {
    const text = 'ESLint will skip TypeScript files until you add the parser of typescript-eslint to that config.';
    steps.push({ kind: 'advice', text });
  }
  return steps;
}
