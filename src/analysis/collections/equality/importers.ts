import ts from 'typescript';
import { entry, memoise } from '../../../base/memo.js';
import { dottedName, libraries, libraryOf, summaryIn, typeNamed } from '../../models/index.js';
import type { Library, Summary } from '../../models/table.js';
import type { Module } from '../../syntax/codebase.js';
import { exportsOf, isImport } from '../../syntax/exports.js';
import { type ImportComponent, isForeign } from '../../syntax/modules.js';
import { bySource, isAccess, unwrap } from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';

/** A test of the functions in the libraries' tables. Answers are kept for each one, so it must be a constant. */
export type Wanted = (summary: Summary) => boolean;

const namesOf = memoise((isWanted: Wanted) => {
  const names = ({ functions }: Library): string[] =>
    Object.entries(functions).flatMap(([name, summary]) => (isWanted(summary) ? name.replace(/\/\d$/, '') : []));
  return new Map(libraries.map((library) => [library, names(library)]));
});

/** `export * from`, `import * as` and `require` can pass a function on without naming it. */
const TAKES_WHOLE_MODULE = /\*\s*(?:as|from)\b|\brequire\(/;

/** Whether a module may name a wanted function, by its imports and its words. It is not parsed. */
export function mayName(module: Module, isWanted: Wanted): boolean {
  return entry(naming(module), isWanted, () => mayNameOnce(module, isWanted));
}

const naming = memoise<Module, Map<Wanted, boolean>>(() => new Map());

function mayNameOnce(module: Module, isWanted: Wanted): boolean {
  return [...module.imports().keys()].some((specifier) => {
    const library = libraryOf(specifier);
    const names = (library && namesOf(isWanted).get(library)) ?? [];
    if (names.length === 0) return false;
    const namespace = dottedName({ specifier, path: [] });
    if (namespace !== 'default') return names.some((name) => `${name}.`.startsWith(`${namespace}.`));
    return TAKES_WHOLE_MODULE.test(module.text) || names.some((name) => module.words().has(name.split('.')[0] ?? ''));
  });
}

/** The files that can call a wanted function: those that import it, directly or through a module that passes it on. */
export function filesThatMayCall(
  { modules }: ProgramIndex,
  component: ImportComponent,
  isWanted: Wanted,
): ts.SourceFile[] {
  const files = new Set(component.filesWhere((module) => mayName(module, isWanted)));
  for (const file of files) {
    if (passesImportsOn(file)) for (const specifier of modules.importersOf(file)) files.add(specifier.getSourceFile());
  }
  return [...files].sort(bySource);
}

function passesImportsOn(file: ts.SourceFile): boolean {
  const { named, stars, whole } = exportsOf(file);
  return (
    stars.length + whole.length > 0 ||
    [...named.values()].flat().some((each) => isImport(each) || ts.isExportSpecifier(each.parent))
  );
}

/** The summary of the library function that a call names, by declarations alone. */
export function summaryCalledBy(
  { modules }: ProgramIndex,
  call: ts.CallExpression | ts.NewExpression,
): Summary | undefined {
  let root = unwrap(call.expression);
  while (isAccess(root)) root = unwrap(root.expression);
  const resolved = ts.isIdentifier(root) ? modules.resolve(call.expression) : undefined;
  return isForeign(resolved) ? summaryIn(libraryOf(resolved.specifier)?.functions, dottedName(resolved)) : undefined;
}

/** Whether a function makes a collection under an instance that it is given. */
export const buildsUnderInstance: Wanted = ({ instance, returns }) =>
  instance !== undefined && typeNamed(returns)?.collection !== undefined;
