import ts from 'typescript';
import { runsElsewhere } from '../../analysis/models/toolchains.js';
import type { Codebase } from '../../analysis/syntax/codebase.js';
import { holderOf } from '../../analysis/syntax/holders.js';
import { accessedName, isAccess, outermost, quote, scopeOf } from '../../analysis/syntax/nodes.js';
import { methodCall } from '../../analysis/syntax/patterns.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { type Dialect, dialectOf } from '../dialect.js';
import type { Edit } from '../edit.js';
import type { FixContext } from '../imports.js';
import { moduleKindOf } from '../imports/module-kind.js';
import { isServedUnbundled } from '../imports/pages.js';
import { coreSpecifier } from '../imports/specifier.js';
import type { Obstacle } from './caveats.js';

/** The year of each part of the standard library that a fix may write. */
const LIBRARY: ReadonlyMap<string, number> = new Map([
  ...['new Set', 'new Map', 'new WeakSet', 'Array . from', '. findIndex', '. imul'].map(
    (name) => [name, 2015] as const,
  ),
  ['. flatMap', 2019],
  ['. findLastIndex', 2023],
]);

/** What an engine that knows only ES5 cannot parse. */
const SYNTAX: ReadonlySet<string> = new Set(['=>', 'const', 'let', '...', '??', '?.']);

/** What code may count on where no config says. `hashset-core` needs as much. */
const USUAL_LIBRARY = 2022;

const WRITTEN_IN_ES5: Obstacle = { why: 'the file is written in ES5, and may have to run as that' };

/** Whether the compiler accepts what some edits write, and turns it into code that does the same. */
export function obstaclesToSyntax(codebase: Codebase, edits: readonly Edit[]): Obstacle[] {
  const old = new Set(edits.flatMap(({ file, start, end }) => featuresOf(file.text.slice(start, end))));
  return edits.flatMap(({ file, text }) =>
    featuresOf(text).flatMap((feature) => {
      // An array may be spread where a set may not, so an old spread proves nothing.
      const isNew = !old.has(feature) || feature === '... new';
      return (isNew ? obstacleTo(feature, dialectOf(codebase, file)) : undefined) ?? [];
    }),
  );
}

function obstacleTo(feature: string, { library, iterates, isWrittenInEs5 }: Dialect): Obstacle | undefined {
  const year = LIBRARY.get(feature) ?? 0;
  const name = `\`${feature.replace(/^new |^\. | /g, '')}\``;
  if (library !== undefined && year > library) return lacking(name, year);
  if (library === undefined && year > USUAL_LIBRARY) return { why: `${name} needs ES${String(year)}` };
  if (feature.startsWith('...') && !iterates)
    return { why: 'the compiler may spread nothing but arrays correctly', isFinal: true };
  return isWrittenInEs5 ? WRITTEN_IN_ES5 : undefined;
}

function lacking(name: string, year: number): Obstacle {
  return {
    why: `the compiler's library has no ${name}`,
    how: `raise \`target\` or \`lib\` to ES${String(year)}`,
    isFinal: true,
  };
}

/** The runs of up to three tokens in a text that need more than ES5. */
function featuresOf(text: string): string[] {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, text);
  const tokens: string[] = [];
  while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) tokens.push(scanner.getTokenText());
  // An edit may replace no more than the name of a method.
  if (tokens.length === 1) tokens.unshift('.');
  return tokens
    .flatMap((_, start) => [1, 2, 3].map((length) => tokens.slice(start, start + length).join(' ')))
    .filter((run) => LIBRARY.has(run) || SYNTAX.has(run) || run === '... new');
}

/** Whether the code at a node can load `hashset-core`, in production too. */
export function obstaclesToLibrary({ analysis, settings }: FixContext, at: ts.Node, isNew: boolean): Obstacle[] {
  const runner = runnerOf(analysis.program, at);
  if (runner) return [{ why: `\`${quote(runner)}\` runs this code where it has no imports`, isFinal: true }];
  if (!isNew) return [];

  const { codebase } = analysis;
  const file = at.getSourceFile();
  const { library, target } = dialectOf(codebase, file);
  const { script } = moduleKindOf(codebase, file);
  const { specifier, obstacle: absence } = coreSpecifier(codebase, file, settings.importFrom);
  const obstacles: (Obstacle | false)[] = [
    (library ?? USUAL_LIBRARY) < 2015 && lacking('`Set`', 2015),
    script === 'surely' && { why: 'a classic script cannot import', how: 'make the file a module', isFinal: true },
    script === 'maybe' && { why: 'this may be a classic script, which cannot import', how: 'make the file a module' },
    isServedUnbundled(analysis.program, file, specifier) && {
      why: `a page loads this module with no bundler, and could not find \`${specifier}\``,
      how: "add it to the page's import map",
    },
    target < 2015 && { why: 'the project is compiled to ES5, and `hashset-core` is not' },
    absence !== undefined && { why: absence.reason, how: absence.remedy },
  ];
  return obstacles.filter((obstacle) => obstacle !== false);
}

/** What takes the text of a function around a node, as `page.evaluate(() => …)` and `work.toString()` do. */
function runnerOf({ variables }: ProgramIndex, node: ts.Node): ts.Node | undefined {
  for (let scope = scopeOf(node); scope; scope = scopeOf(scope)) {
    const holder = ts.isFunctionDeclaration(scope) ? scope : holderOf(scope);
    const name =
      holder && (ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder)) ? holder.name : undefined;
    const variable = name && ts.isIdentifier(name) ? variables.of(name) : undefined;
    for (const use of [scope, ...(variable ? variables.referencesTo(variable).reads : [])]) {
      const { parent } = outermost(use);
      if (ts.isTemplateSpan(parent)) return parent.parent;
      if (isAccess(parent) && accessedName(parent) === 'toString') return parent;
      const call = methodCall(parent);
      if (call && runsElsewhere(call.method)) return call.node.expression;
    }
  }
  return undefined;
}
