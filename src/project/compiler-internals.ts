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
}

interface InternalSourceFile extends ts.SourceFile {
  readonly parseDiagnostics: readonly ts.DiagnosticWithLocation[];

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
