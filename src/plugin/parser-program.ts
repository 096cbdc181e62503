import { createRequire } from 'node:module';
import type { SourceCode } from 'eslint';
import type ts from 'typescript';

type TypeScript = typeof ts;

export interface ParserProgram {
  readonly typescript: TypeScript;
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
}

interface ParserServices {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: unknown): ts.SourceFile | undefined };
}

const OLDEST_SUPPORTED = [5, 4] as const;

/** Each copy of TypeScript has a class of its own for source files. */
const copiesByPrototype = new WeakMap<object, TypeScript | undefined>();

/** The program that typescript-eslint's parser has built, if it can stand for the file and its project. */
export function parserProgramOf(sourceCode: SourceCode): ParserProgram | undefined {
  const { program, esTreeNodeToTSNodeMap } = (sourceCode.parserServices ?? {}) as ParserServices;
  const file = esTreeNodeToTSNodeMap?.get(sourceCode.ast);
  // The parser falls back to a program that follows no import, and gets only the script of a Vue component.
  if (!program || program.getCompilerOptions().noResolve || file?.text !== sourceCode.text) return undefined;
  const typescript = makerOf(file);
  return typescript && program.getSourceFile(file.fileName) === file ? { typescript, program, file } : undefined;
}

/** Looks among the loaded modules: resolving `typescript` from here could find another version, or none. */
function makerOf(file: ts.SourceFile): TypeScript | undefined {
  const prototype = Object.getPrototypeOf(file) as object;
  if (!copiesByPrototype.has(prototype)) {
    const loaded = Object.entries(createRequire(import.meta.url).cache)
      .filter(([name]) => /[/\\](?:typescript|tsserverlibrary)\.js$/.test(name))
      .map(([, module]): unknown => module?.exports)
      .filter(isSupportedTypeScript);
    const isMaker = (copy: TypeScript) =>
      Object.getPrototypeOf(copy.createSourceFile('', '', copy.ScriptTarget.Latest)) === prototype;
    copiesByPrototype.set(prototype, loaded.find(isMaker));
  }
  return copiesByPrototype.get(prototype);
}

function isSupportedTypeScript(exports: unknown): exports is TypeScript {
  const { createSourceFile, version = '' } = (exports ?? {}) as Partial<TypeScript>;
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return createSourceFile !== undefined && (major - OLDEST_SUPPORTED[0] || minor - OLDEST_SUPPORTED[1]) >= 0;
}
