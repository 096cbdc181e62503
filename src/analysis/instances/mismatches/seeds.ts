import ts from 'typescript';
import type { Codebase } from '../../syntax/codebase.js';
import type { Analysis } from '../../analysis.js';
import type { Flow } from '../../flow/flow.js';
import type { Result } from '../../flow/values.js';
import { dottedName, libraries, libraryOf, rowIn, typeNamed } from '../../libraries/index.js';
import type { Row } from '../../libraries/table.js';
import type { Lifetime } from '../../lifetime.js';
import { memoise } from '../../memo.js';
import { exportsOf, isImport, specifiersOf } from '../../syntax/exports.js';
import { isForeign } from '../../syntax/modules.js';
import { isAccess, unwrap } from '../../syntax/nodes.js';
import { outlineOf } from '../../syntax/outline.js';
import { isKeyed } from '../foundings.js';

const WITH_INSTANCES = libraries.filter(({ types = {} }) =>
  Object.values(types).some(({ compares }) => compares === 'instance'),
);

/** Finds their quoted specifiers in a file's text, which spares most programs any closer look. */
const MAY_IMPORT = new RegExp(
  `['"](?:${WITH_INSTANCES.map(({ modules }) => modules.source.slice(1, -1)).join('|')})['"]`,
);

const importsLibrary = memoise(
  (file: ts.SourceFile) =>
    !file.isDeclarationFile &&
    !file.fileName.includes('/node_modules/') &&
    MAY_IMPORT.test(file.text) &&
    specifiersOf(file).some(({ text }) => WITH_INSTANCES.some(({ modules }) => modules.test(text))),
);

/** The files that can name a library whose collections take instances, directly or through a module that passes it on. */
export function seedFiles(_: Flow, program: Codebase, { source }: Analysis): ts.SourceFile[] {
  const files = new Set(
    program
      .modules()
      .filter((module) =>
        [...module.imports().keys()].some((specifier) =>
          Object.values(libraryOf(specifier)?.types ?? {}).some(({ compares }) => compares === 'instance'),
        ),
      )
      .map((module) => module.parse())
      .filter(importsLibrary),
  );
  for (const file of files) {
    if (passesOn(file)) for (const specifier of source.modules.importersOf(file)) files.add(specifier.getSourceFile());
  }
  return [...files].sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
}

function passesOn(file: ts.SourceFile): boolean {
  const { named, stars, whole } = exportsOf(file);
  return (
    stars.length + whole.length > 0 ||
    [...named.values()].flat().some((each) => isImport(each) || ts.isExportSpecifier(each.parent))
  );
}

/** The lifetimes of the collections that a file builds under an instance, and of the copies that inherit it. */
export function seedsIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Lifetime[] {
  const made = callsWithInstances(flow, file, (row) => typeNamed(row.returns)?.collection !== undefined);
  const lifetimes = new Set(made.filter(isKeyed).flatMap((value) => analysis.lifetimesOf(value, flow)));
  for (const { uses } of lifetimes) {
    for (const { kind, call } of uses) {
      const isHeir = call && isKeyed(call) && (kind === 'copy' || call.row?.inherits !== undefined);
      if (isHeir) for (const heir of analysis.lifetimesOf(call, flow)) lifetimes.add(heir);
    }
  }
  return [...lifetimes];
}

/** The calls, wherever they are completed, of the functions that a file gives an instance. */
export function callsWithInstances(flow: Flow, file: ts.SourceFile, isWanted: (row: Row) => boolean): Result[] {
  return outlineOf(file)
    .calls.filter((call) => {
      const row = rowCalled(flow, call);
      return row?.instance !== undefined && isWanted(row);
    })
    .flatMap((call) => flow.targets(flow.ref(call)))
    .flatMap((target) => (target.kind === 'result' ? completionsOf(flow, target) : []));
}

function rowCalled({ source }: Flow, call: ts.CallExpression | ts.NewExpression): Row | undefined {
  let root = unwrap(call.expression);
  while (isAccess(root)) root = unwrap(root.expression);
  const meaning = ts.isIdentifier(root) ? source.modules.meaningOf(call.expression) : undefined;
  return isForeign(meaning) ? rowIn(libraryOf(meaning.specifier)?.functions, dottedName(meaning)) : undefined;
}

/** The calls that give a curried function the last of its arguments. */
function completionsOf(flow: Flow, call: Result): Result[] {
  const calls = new Set([call]);
  for (const each of calls) {
    for (const touch of each.isPartial ? flow.reach(each) : []) {
      const targets = touch.kind === 'called' && !touch.relay ? flow.targets(touch.call.site) : [];
      for (const target of targets) if (target.kind === 'result' && target.name === call.name) calls.add(target);
    }
  }
  return [...calls];
}
