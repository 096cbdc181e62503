import ts from 'typescript';
import { entry, memoise } from '../../base/memo.js';
import { VENDORED_PATH } from '../../base/vendored.js';
import { checkerOf } from './checker.js';
import { specifiersOf } from './exports.js';

/** One of the project's own files, which need not have been parsed yet. */
export interface Module {
  readonly fileName: string;
  readonly text: string;
  /** What it imports, by specifier, with no module for a library. It may list some that only a comment or a type names. */
  imports(): ReadonlyMap<string, Module | undefined>;
  words(): ReadonlySet<string>;
  parse(): ts.SourceFile;
}

/**
 * What the analysis needs of a program. The command answers most of it without parsing the whole project, but
 * `getTypeChecker` parses and binds every file: ask for a type last.
 */
export interface Codebase extends Pick<
  ts.Program,
  'getCompilerOptions' | 'getTypeChecker' | 'isSourceFileDefaultLibrary'
> {
  /** Every file but declarations, dependencies, generated files and JSON. */
  modules(): readonly Module[];
  /** The own file that a specifier names. */
  fileOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined;
  /** Any file that tells the types of what a specifier names: also a declaration file, or a workspace package's source. */
  declarationsOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined;
  /** The text of any file, such as a `package.json`, as the host sees it. */
  textOf(fileName: string): string | undefined;
  /** The own files that may be scripts, whose top-level names are global. */
  scripts(): readonly ts.SourceFile[];
}

const codebases = new WeakMap<ts.Program, Codebase>();

/** The codebase of a program that is already built. `textOf` reads the files that the program does not hold. */
export function codebaseOf(
  program: ts.Program,
  textOf: Codebase['textOf'] = () => undefined,
  isGenerated: (file: ts.SourceFile) => boolean = () => false,
): Codebase {
  return entry(codebases, program, () =>
    wrap(
      program,
      textOf,
      memoise((file) => isSource(file) && !isGenerated(file)),
    ),
  );
}

function wrap(program: ts.Program, textOf: Codebase['textOf'], isOwn: (file: ts.SourceFile) => boolean): Codebase {
  const declarationsOf = (specifier: ts.StringLiteralLike): ts.SourceFile | undefined =>
    checkerOf(program).getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  const fileOf = (specifier: ts.StringLiteralLike): ts.SourceFile | undefined => {
    const file = declarationsOf(specifier);
    return file && isOwn(file) ? file : undefined;
  };
  const importsOf = memoise((file: ts.SourceFile): ReadonlyMap<string, Module | undefined> => {
    const imports = new Map<string, Module | undefined>();
    for (const specifier of specifiersOf(file)) {
      const imported = fileOf(specifier);
      if (imported ?? !imports.has(specifier.text)) imports.set(specifier.text, imported && moduleOf(imported));
    }
    return imports;
  });
  const moduleOf = memoise((file: ts.SourceFile): Module => ({
    fileName: file.fileName,
    text: file.text,
    imports: () => importsOf(file),
    words: () => wordsOf(file),
    parse: () => file,
  }));
  return {
    getCompilerOptions: () => program.getCompilerOptions(),
    getTypeChecker: () => checkerOf(program),
    isSourceFileDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    modules: () => program.getSourceFiles().filter(isOwn).map(moduleOf),
    fileOf,
    textOf,
    declarationsOf,
    scripts: () => program.getSourceFiles().filter((file) => isOwn(file) && !ts.isExternalModule(file)),
  };
}

/** Every name in the code, among other words. */
export function wordsIn(text: string): Set<string> {
  return new Set(withoutCommentLines(text).match(/[\w$]+/g));
}

const wordsOf = memoise((file: ts.SourceFile) => wordsIn(file.text));

/** The text less its documentation and the comments that start a line. Elsewhere `//` and `/*` may be in a string. */
export function withoutCommentLines(text: string): string {
  return text.replace(/^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)|\/\*\*$\s+(?=\*)[^]*?\*\//gm, ' ');
}

function isSource({ isDeclarationFile, fileName }: ts.SourceFile): boolean {
  const isLibrary = fileName.includes('/node_modules/') || VENDORED_PATH.test(fileName);
  return !isDeclarationFile && !isLibrary && !fileName.endsWith('.json');
}
