import path from 'node:path';
import ts from 'typescript';
import { memoise } from '../../base/memo.js';
import { BROWSER_GLOBALS, ONLY_IN_SCRIPTS, SERVED_AS_IS } from '../../analysis/models/toolchains.js';
import type { Codebase } from '../../analysis/syntax/codebase.js';
import { specifiersOf } from '../../analysis/syntax/exports.js';
import { hasModifier } from '../../analysis/syntax/nodes.js';
import { syntaxIndexOf } from '../../analysis/syntax/syntax-index.js';
import { declares } from '../names.js';
import { tagsThatLoad } from './pages.js';

export interface ModuleKind {
  /** `import-require` is TypeScript's `import name = require(…)`. */
  readonly syntax: 'import' | 'require' | 'import-require';
  /** Whether the file is loaded as a classic script, which an import would break. */
  readonly script: 'no' | 'maybe' | 'surely';
}

const IMPORT: ModuleKind = { syntax: 'import', script: 'no' };
const REQUIRE: ModuleKind = { syntax: 'require', script: 'no' };

const kinds = memoise((codebase: Codebase) =>
  memoise((file: ts.SourceFile): ModuleKind => {
    if (file.fileName.endsWith('.cjs')) return REQUIRE;
    if (/\.(?:m[jt]s|vue|svelte|astro)$/.test(file.fileName) || file.statements.some(isModuleSyntax)) return IMPORT;
    return /\.c?tsx?$/.test(file.fileName) ? ofTypeScript(codebase, file) : ofJavaScript(codebase, file);
  }),
);

export function moduleKindOf(codebase: Codebase, file: ts.SourceFile): ModuleKind {
  return kinds(codebase)(file);
}

function ofTypeScript(codebase: Codebase, file: ts.SourceFile): ModuleKind {
  const { verbatimModuleSyntax, module = ts.ModuleKind.ESNext } = codebase.getCompilerOptions();
  const type = packageTypeAt(path.dirname(file.fileName));
  const isCts = file.fileName.endsWith('.cts');
  const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const isCommon = isCts || module === ts.ModuleKind.CommonJS || (followsNode && type !== 'module');
  const needsRequire = (isCommon && verbatimModuleSyntax === true) || file.statements.some(isRequireSyntax);
  const isModule = isCts || type === 'module' || ts.isExternalModule(file);
  const saysSo = isCts || specifiersOf(file).length > 0 || file.statements.some(isRequireSyntax);
  return {
    syntax: needsRequire ? 'import-require' : 'import',
    script: saysSo ? 'no' : scriptOf(codebase, file, isModule),
  };
}

function ofJavaScript(codebase: Codebase, file: ts.SourceFile): ModuleKind {
  const type = packageTypeAt(path.dirname(file.fileName));
  const { names } = syntaxIndexOf(file);
  const signs = ['require', 'module', 'exports', '__dirname', '__filename'].flatMap((name) => names.get(name) ?? []);
  const syntax = type === 'module' && !signs.some(({ text }) => text === 'require') ? 'import' : 'require';
  // A file that asks `typeof module` is written to run without one too.
  if (signs.some(({ parent }) => ts.isTypeOfExpression(parent))) return { syntax, script: 'surely' };
  const runsInNode = signs.length > 0 || file.text.startsWith('#!');
  return { syntax, script: runsInNode ? 'no' : scriptOf(codebase, file, type !== undefined) };
}

/** For a file that neither imports nor exports. A browser reads no `package.json`, so its `type` settles nothing. */
function scriptOf(codebase: Codebase, file: ts.SourceFile, isModuleByConfig: boolean): ModuleKind['script'] {
  const tags = tagsThatLoad(codebase, file);
  if (tags.length > 0) return tags.every(({ isModule }) => isModule) ? 'no' : 'surely';
  const { names } = syntaxIndexOf(file);
  if (names.has(ONLY_IN_SCRIPTS)) return 'surely';
  const isForBrowser = BROWSER_GLOBALS.some((name) => names.has(name) && !declares(file, name));
  return isForBrowser || !isModuleByConfig || SERVED_AS_IS.test(file.fileName) ? 'maybe' : 'no';
}

function isModuleSyntax(node: ts.Statement): boolean {
  if (ts.isImportDeclaration(node)) return !(node.importClause && ts.isTypeOnlyImportDeclaration(node.importClause));
  if (ts.isExportAssignment(node)) return !node.isExportEquals;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return false;
  return ts.isExportDeclaration(node) ? !node.isTypeOnly : hasModifier(node, ts.SyntaxKind.ExportKeyword);
}

function isRequireSyntax(node: ts.Statement): boolean {
  return ts.isImportEqualsDeclaration(node)
    ? ts.isExternalModuleReference(node.moduleReference)
    : ts.isExportAssignment(node);
}

/** The `type` in the nearest `package.json`. */
function packageTypeAt(folder: string): unknown {
  const text = ts.sys.readFile(path.join(folder, 'package.json'));
  if (text === undefined) return path.dirname(folder) === folder ? undefined : packageTypeAt(path.dirname(folder));
  return (ts.parseConfigFileTextToJson('package.json', text).config as { type?: unknown } | undefined)?.type;
}
