import { posix } from 'node:path';
import ts from 'typescript';
import { memoise } from '../base/memo.js';
import { isBlockScoped } from '../analysis/cfg/index.js';
import { LOOSE_CONFIGS, mayCompileLoosely } from '../analysis/models/toolchains.js';
import type { Codebase } from '../analysis/syntax/codebase.js';
import { declaredOptionsOf } from '../analysis/syntax/compiler-options.js';
import { foldersAbove, majorVersion, manifestIn, packagesNamedAbove } from '../analysis/syntax/manifests.js';
import { findAll, isTyped } from '../analysis/syntax/nodes.js';

/** The JavaScript that a file may use. An edition goes by its year, and ES5 is 2009. */
export interface Dialect {
  /** The edition that TypeScript compiles it to. */
  readonly target: number;
  /** The edition whose standard library the compiler knows, if a config says. */
  readonly library: number | undefined;
  /** A spread works on any iterable, and not only on an array. */
  readonly iterates: boolean;
  readonly isWrittenInEs5: boolean;
}

const ES5 = 2009;

const dialects = memoise((codebase: Codebase) =>
  memoise((file: ts.SourceFile): Dialect => {
    const { target, library, iterates } = compiledDialectOf(codebase, file);
    return { target, library, iterates: iterates && !mayBeLoose(codebase, file), isWrittenInEs5: isWrittenInEs5(file) };
  }),
);

export function dialectOf(codebase: Codebase, file: ts.SourceFile): Dialect {
  return dialects(codebase)(file);
}

function compiledDialectOf(codebase: Codebase, file: ts.SourceFile): Omit<Dialect, 'isWrittenInEs5'> {
  const declared = declaredOptionsOf(codebase);
  // A `jsconfig.json` is for the editor alone.
  const isCompiled = declared && (isTyped(file) || (declared.options.allowJs && !declared.options.noEmit));
  if (!declared || !isCompiled) return { target: Infinity, library: undefined, iterates: true };

  const { options, isPartial } = declared;
  const known = options.target === undefined ? defaultTargetOf(codebase, file, options) : yearOfTarget(options.target);
  const year = isPartial && options.target === undefined ? undefined : known;
  const years = options.lib?.map(yearOfLibrary);
  return {
    // With `noEmit` another tool decides what is shipped, but the compiler still rejects a spread that it could not compile.
    target: options.noEmit || options.emitDeclarationOnly ? Infinity : (year ?? Infinity),
    library: years ? Math.max(ES5, ...years) : year,
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- projects on older compilers still set it
    iterates: (year ?? ES5) > ES5 || options['downlevelIteration'] === true,
  };
}

/** Before TypeScript 6 it was ES5, unless the modules were Node's. None if the version is not known. */
function defaultTargetOf(codebase: Codebase, file: ts.SourceFile, { module }: ts.CompilerOptions): number | undefined {
  if (module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) return 2022;
  const major = majorVersion(codebase, file, 'typescript');
  return major === undefined ? undefined : major < 6 ? ES5 : 2025;
}

function yearOfTarget(target: ts.ScriptTarget): number {
  const sinceEs2015 = target - ts.ScriptTarget.ES2015;
  return sinceEs2015 < 0 ? ES5 : 2015 + sinceEs2015;
}

/** A part such as `lib.es2015.promise.d.ts` does not bring the rest of its edition. */
function yearOfLibrary(name: string): number {
  const edition = /^(?:lib\.)?es(\d+|next)(?:\.full)?(?:\.d\.ts)?$/i.exec(name)?.[1]?.toLowerCase();
  if (edition === undefined) return ES5;
  return edition === 'next'
    ? Infinity
    : edition.length === 4
      ? Number(edition)
      : edition === '5'
        ? ES5
        : 2009 + Number(edition);
}

function mayBeLoose(codebase: Codebase, file: ts.SourceFile): boolean {
  const hasConfig = (folder: string): boolean =>
    manifestIn(codebase, folder)?.babel !== undefined ||
    LOOSE_CONFIGS.some((name) => codebase.textOf(posix.join(folder, name)) !== undefined);
  return packagesNamedAbove(codebase, file).some(mayCompileLoosely) || foldersAbove(file).some(hasConfig);
}

/** A JavaScript file that declares with `var` and has no newer syntax. */
function isWrittenInEs5(file: ts.SourceFile): boolean {
  const isTelling = (node: ts.Node): node is ts.Node =>
    ts.isVariableDeclarationList(node) ||
    ts.isArrowFunction(node) ||
    ts.isClassLike(node) ||
    ts.isImportDeclaration(node);
  const nodes = isTyped(file) ? [] : findAll(file, isTelling);
  return nodes.length > 0 && nodes.every((node) => ts.isVariableDeclarationList(node) && !isBlockScoped(node));
}
