import path from 'node:path';
import ts from 'typescript';
import type { Codebase } from '../../analysis/syntax/codebase.js';
import { specifiersOf } from '../../analysis/syntax/exports.js';
import type { Package } from '../../base/package-json.js';
import { COMMONJS_MARK, VENDORED } from '../../base/vendored.js';
import { moduleKindOf } from './module-kind.js';

/** How the relative imports of TypeScript files end: `./a`, `./a.js` or `./a.ts`. */
type Ending = 'bare' | 'output' | 'source';

const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

/** `.ts`, `.mts` or `.cts` for a TypeScript file. Only files of one such extension surely load each other. */
export function typeScriptExtensionOf(fileName: string): string | undefined {
  return /\.[cm]?ts(?=x?$)/.exec(fileName)?.[0];
}

/** The relative path by which a file imports its package's own copy of the library, if there is one that it can load. */
export function vendoredSpecifier(codebase: Codebase, file: ts.SourceFile, owner: Package): string | undefined {
  const home = path.resolve(file.fileName, '..');
  const extensions = loadableExtensions(codebase, file);
  const copy = [...foldersInReach(file, home, owner.root)]
    .flatMap((folder) => extensions.map((extension) => path.join(folder, VENDORED + extension)))
    .find((candidate) => canLoad(codebase, file, candidate, owner));
  if (copy === undefined) return undefined;

  const relative = path.relative(home, copy).replaceAll(path.sep, '/');
  const specifier = isRelative(relative) ? relative : `./${relative}`;
  const extension = typeScriptExtensionOf(copy);
  if (extension === undefined) return specifier;
  const ending = usualEnding(codebase, file, extension) ?? defaultEnding(codebase, owner);
  if (ending === 'source') return specifier;
  return ending === 'bare' && extension === '.ts' ? specifier.slice(0, -3) : specifier.replace(/ts$/, 'js');
}

/**
 * A build may move or drop a folder, so a copy serves the files below it, and those that import from there already.
 * `bin/cli.js` that runs `../dist/index.js` must not reach into `src/`.
 */
function foldersInReach(file: ts.SourceFile, home: string, root: string): Set<string> {
  const imported = specifiersOf(file).flatMap(({ text }) => (isRelative(text) ? path.resolve(home, text) : []));
  const folders = new Set<string>();
  for (const start of [home, ...imported]) {
    for (let folder = start; `${folder}${path.sep}`.startsWith(root + path.sep); folder = path.dirname(folder)) {
      folders.add(folder);
    }
  }
  return folders;
}

function loadableExtensions(codebase: Codebase, file: ts.SourceFile): string[] {
  const own = typeScriptExtensionOf(file.fileName);
  if (own !== undefined) return [own];
  if (moduleKindOf(codebase, file).syntax !== 'import') return ['.js', '.cjs'];
  // What is neither JavaScript nor TypeScript is a component, and its bundler loads both.
  return /\.(?:m?js|jsx)$/.test(file.fileName) ? ['.js', '.mjs'] : ['.ts', '.js', '.mjs'];
}

function canLoad(codebase: Codebase, file: ts.SourceFile, copy: string, { manifest }: Package): boolean {
  const text = codebase.textOf(copy);
  if (text === undefined || !copy.endsWith('.js')) return text !== undefined;
  if (file.fileName.endsWith('.mjs')) return manifest.type === 'module';
  const [firstLine = ''] = text.split('\n', 1);
  return firstLine.includes(COMMONJS_MARK) === (moduleKindOf(codebase, file).syntax !== 'import');
}

/** What the file's own imports do is known to work with the project's tools. Failing those, the other files' imports. */
function usualEnding(codebase: Codebase, file: ts.SourceFile, extension: string): Ending | undefined {
  const alike = codebase.modules().filter(({ fileName }) => typeScriptExtensionOf(fileName) === extension);
  for (const module of [...alike.filter(({ fileName }) => fileName === file.fileName), ...alike]) {
    for (const [specifier, target] of module.imports()) {
      if (!isRelative(specifier) || typeScriptExtensionOf(target?.fileName ?? '') === undefined) continue;
      if (typeScriptExtensionOf(specifier) !== undefined) return 'source';
      return /\.[cm]?jsx?$/.test(specifier) ? 'output' : 'bare';
    }
  }
  return undefined;
}

function defaultEnding(codebase: Codebase, { manifest }: Package): Ending {
  const { configFilePath, allowImportingTsExtensions, rewriteRelativeImportExtensions, module } =
    codebase.getCompilerOptions();
  if (configFilePath === undefined || (allowImportingTsExtensions ?? rewriteRelativeImportExtensions)) return 'source';
  return module === ts.ModuleKind.CommonJS || manifest.type !== 'module' ? 'bare' : 'output';
}
