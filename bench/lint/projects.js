import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fetchPackage, listPackages, root } from '../../scripts/corpus-packages.js';

/** A fixed part of the corpus, so that figures stay comparable when the corpus grows. */
const MEASURED = [
  'rxjs',
  'mobx',
  '@tanstack/query-core',
  '@tiptap/core',
  '@tldraw/editor',
  'prosemirror-view',
  'yjs',
  'effect',
];

export const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

export const isSource = (name) => /\.[cm]?[jt]sx?$/.test(name);

export function eslintConfig(withPlugin) {
  const parser = createRequire(import.meta.url).resolve('@typescript-eslint/parser');
  return `module.exports = [
    {
      files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
      languageOptions: { parser: require(${JSON.stringify(parser)}), parserOptions: { projectService: true } },
      linterOptions: { reportUnusedDisableDirectives: 'off' },
    },
    ${withPlugin ? `require(${JSON.stringify(path.join(root, 'dist/plugin.cjs'))}).configs.recommended,` : ''}
  ];\n`;
}

/** Lays the packages' sources out as one monorepo, with a tsconfig.json for each and no dependency installed. */
export function layOutCorpus(scratch) {
  const folder = path.join(scratch, 'corpus');
  const packages = MEASURED.map((name) => {
    const item = listPackages().find(({ spec }) => spec.startsWith(`${name}@`));
    fetchPackage(item);
    const home = path.join(folder, 'packages', path.basename(item.folder));
    const filter = (entry) => isSource(entry) || fs.statSync(entry).isDirectory();
    fs.cpSync(path.join(item.folder, item.sources), path.join(home, 'src'), { recursive: true, filter });
    fs.writeFileSync(path.join(home, 'package.json'), JSON.stringify({ name, type: 'module' }));
    fs.writeFileSync(path.join(home, 'tsconfig.json'), JSON.stringify(TSCONFIG));
    const files = fs
      .readdirSync(path.join(home, 'src'), { recursive: true })
      .filter(isSource)
      .map((file) => path.join(home, 'src', file))
      .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }));
    return { name, files, lines: files.reduce((sum, { text }) => sum + text.split('\n').length, 0) };
  });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  fs.writeFileSync(path.join(folder, 'floor.config.cjs'), eslintConfig(false));
  fs.writeFileSync(path.join(folder, 'eslint.config.cjs'), eslintConfig(true));
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(path.join(root, 'node_modules/eslint'), path.join(folder, 'node_modules/eslint'), 'junction');
  return { folder, packages: packages.sort((a, b) => b.lines - a.lines) };
}

export function medianFile(files) {
  return files.toSorted((a, b) => a.text.length - b.text.length)[files.length >> 1];
}

/** Of a package's files that create a collection, the one of median size. Most others leave the analysis little to do. */
export function typicalFile({ files }) {
  return medianFile(files.filter(({ text }) => /^[^*/\n]*\bnew (?:Set|Map)\b/m.test(text)));
}

/** A lookup that never matches, to append to a file. */
export const BUG = '\nconst benchSeen = new Set();\nbenchSeen.add({ x: 1 });\nconsole.log(benchSeen.has({ x: 1 }));\n';
