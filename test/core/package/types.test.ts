import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const consumer = readFileSync(new URL('consumer.txt', import.meta.url), 'utf8');

/** The errors in the consumer, and in the library's own declarations, as a user's compiler would see them. */
function errors(extension: string, lib: string): string {
  const file = fileURLToPath(new URL(`consumer.${extension}`, import.meta.url)).replaceAll('\\', '/');
  const options: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2020,
    lib: [`lib.${lib}.d.ts`],
    types: [],
    skipDefaultLibCheck: true,
  };
  const base = ts.createCompilerHost(options);
  const host: ts.CompilerHost = {
    ...base,
    getSourceFile: (name, version) =>
      name === file ? ts.createSourceFile(name, consumer, version) : base.getSourceFile(name, version),
  };
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([file], options, host)), host);
}

describe('the declarations', () => {
  it.each([
    ['mts', 'es2020'],
    ['cts', 'es2023'],
    ['mts', 'esnext'],
  ])('let HashSet and HashMap stand in for Set and Map in a .%s file under lib %s', (extension, lib) => {
    expect(errors(extension, lib)).toBe('');
  });
});
