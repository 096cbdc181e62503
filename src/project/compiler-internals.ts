import ts from 'typescript';

// What we use of TypeScript beyond its declared API. Our own programs run on the bundled version alone, so these cannot
// change under a user.

interface Internals {
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    useCaseSensitiveFileNames: boolean,
    currentDirectory: string,
    depth: number | undefined,
    entriesOf: (folder: string) => { files: string[]; directories: string[] },
    realPathOf: (entry: string) => string,
  ): string[];
  /** It does nothing to a file that is already bound, so a checker can take the file over later. */
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  createNameResolver(host: {
    compilerOptions: ts.CompilerOptions;
    globals: ts.SymbolTable;
    lookup(symbols: ts.SymbolTable, name: ts.__String, meaning: ts.SymbolFlags): ts.Symbol | undefined;
    getSymbolOfDeclaration(node: { symbol?: ts.Symbol }): ts.Symbol | undefined;
    error(): void;
  }): (location: ts.Node, name: ts.__String, meaning: ts.SymbolFlags) => ts.Symbol | undefined;
  isExternalOrCommonJsModule(file: ts.SourceFile): boolean;
}

interface InternalSourceFile extends ts.SourceFile {
  readonly parseDiagnostics: readonly ts.DiagnosticWithLocation[];
  readonly locals?: ts.SymbolTable;
  externalModuleIndicator: ts.Node | true | undefined;
}

export const internals = ts as unknown as Internals;

export function parseErrorsOf(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as InternalSourceFile).parseDiagnostics;
}

/** What `moduleDetection: force` does, for one file. The binder still recognises CommonJS in it. */
export function forceModule(file: ts.SourceFile): void {
  (file as InternalSourceFile).externalModuleIndicator ??= true;
}

/** The globals that a bound file declares. */
export function globalsOf(file: ts.SourceFile): ts.SymbolTable | undefined {
  return internals.isExternalOrCommonJsModule(file) ? undefined : (file as InternalSourceFile).locals;
}

export function isBound(file: ts.SourceFile): boolean {
  return (file as InternalSourceFile).locals !== undefined;
}
