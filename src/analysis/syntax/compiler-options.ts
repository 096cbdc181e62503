import type ts from 'typescript';
import type { Codebase } from './codebase.js';

/** The project layer and the rules are in separate bundles, which a registered symbol can cross. */
const DECLARED: unique symbol = Symbol.for('hashset.declaredOptions');

/** What a project's own config says. With `isPartial`, a config that it extends could not be read. */
export interface DeclaredOptions {
  readonly options: ts.CompilerOptions;
  readonly isPartial: boolean;
}

interface ProgramOptions extends ts.CompilerOptions {
  readonly [DECLARED]?: DeclaredOptions | null;
}

/** The options for the linter's own program, which remember those that the project is compiled with. */
export function withDeclared(options: ts.CompilerOptions, declared: DeclaredOptions | undefined): ProgramOptions {
  return { ...options, [DECLARED]: declared ?? null };
}

/** None if the project has no config. A program that a parser has built has the project's options as its own. */
export function declaredOptionsOf(codebase: Codebase): DeclaredOptions | undefined {
  const options: ProgramOptions = codebase.getCompilerOptions();
  const declared = options[DECLARED];
  if (declared !== undefined) return declared ?? undefined;
  return options.configFilePath === undefined ? undefined : { options, isPartial: false };
}
