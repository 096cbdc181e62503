import ts from 'typescript';
import { memoise } from '../base/memo.js';
import type { Analysis } from '../analysis/collections/analysis.js';
import { importOf, specifiersOf } from '../analysis/syntax/exports.js';
import { nameOf } from '../analysis/syntax/nodes.js';
import { type Edit, insert } from './edit.js';
import { moduleKindOf } from './imports/module-kind.js';
import { addImport } from './imports/placement.js';
import { coreSpecifier, isCoreSpecifier } from './imports/specifier.js';
import { freeName, isDeclaredOnce } from './names.js';
import type { Proposal } from './proposal.js';
import { inBraces, indentAt, styleOf } from './style.js';

export interface FixContext {
  readonly analysis: Analysis;
  readonly settings: { readonly importFrom?: string | undefined };
}

export interface CoreImport extends Proposal {
  /** How to write one of the requested exports in the file. */
  readonly local: (name: string) => string;
}

type NameList = ts.NamedImports | ts.ObjectBindingPattern;

/** Makes exports of `hashset-core` available at a node, and in all the code after it. */
export function importCore({ analysis, settings }: FixContext, at: ts.Node, names: readonly string[]): CoreImport {
  const file = at.getSourceFile();
  const bindings = loadersIn(file).flatMap((statement) => bindingsOf(statement, settings.importFrom, at));
  const namespace = bindings.filter(ts.isIdentifier).find(isDeclaredOnce);
  const lists = bindings.flatMap((binding) => (ts.isIdentifier(binding) ? [] : binding));

  const locals = new Map<string, string>();
  const local = (name: string): string => locals.get(name) ?? name;
  const edits: Edit[] = [];
  const missing: string[] = [];
  for (const name of [...new Set(names)].sort()) {
    const found = lists.flatMap((list) => localsIn(list, name)).find(isDeclaredOnce);
    if (found) edits.push(...asValueImport(found));
    else if (!namespace) missing.push(name);
    locals.set(name, found?.text ?? (namespace ? `${namespace.text}.${name}` : freeName(file, name, `Core${name}`)));
  }
  const done = (isNew: boolean, ...more: Edit[]): CoreImport => ({
    local,
    edits: [...edits, ...more],
    premises: [{ kind: 'library', at, isNew }],
  });
  if (missing.length === 0) return done(false);

  const entries = (separator: string): string[] =>
    missing.map((name) => (local(name) === name ? name : name + separator + local(name)));
  const list = lists.find(canGrow);
  if (list) return done(false, extend(list, entries(ts.isNamedImports(list) ? ' as ' : ': ')));

  const { specifier } = coreSpecifier(analysis.codebase, file, settings.importFrom);
  const { syntax } = moduleKindOf(analysis.codebase, file);
  const source = styleOf(file).quote + specifier + styleOf(file).quote;
  const whole = freeName(file, 'hashset');
  if (syntax === 'import-require') for (const name of missing) locals.set(name, `${whole}.${name}`);
  const statement = {
    import: `import ${inBraces(file, entries(' as '))} from ${source}`,
    require: `const ${inBraces(file, entries(': '))} = require(${source})`,
    'import-require': `import ${whole} = require(${source})`,
  }[syntax];
  return done(true, addImport(file, statement));
}

/** The statements that import or require anything. */
const loadersIn = memoise((file: ts.SourceFile) =>
  [
    ...new Set(
      specifiersOf(file).flatMap(
        (specifier) => ts.findAncestor(specifier, (node): node is ts.Statement => node.parent === file) ?? [],
      ),
    ),
  ].sort((a, b) => a.pos - b.pos),
);

/** What a statement imports from the library, if that is loaded by the time the code at a node runs. */
function bindingsOf(
  statement: ts.Statement,
  importFrom: string | undefined,
  at: ts.Node,
): (NameList | ts.Identifier)[] {
  const isCore = (node: ts.Node): boolean => isCoreSpecifier(importOf(node)?.specifier.text ?? '', importFrom);
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    if (!clause?.namedBindings || !isCore(clause) || isTypeOnly(clause)) return [];
    return [ts.isNamespaceImport(clause.namedBindings) ? clause.namedBindings.name : clause.namedBindings];
  }
  if (statement.end > at.getStart()) return [];
  if (ts.isImportEqualsDeclaration(statement))
    return isCore(statement) && !statement.isTypeOnly ? [statement.name] : [];
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
    initializer && isCore(initializer) && !ts.isArrayBindingPattern(name) ? name : [],
  );
}

function isTypeOnly(clause: ts.ImportClause): boolean {
  return ts.isTypeOnlyImportDeclaration(clause);
}

function localsIn(list: NameList, exported: string): ts.Identifier[] {
  return [...list.elements].flatMap(({ name, propertyName = name }) =>
    nameOf(propertyName) === exported && ts.isIdentifier(name) ? name : [],
  );
}

/** Drops the `type` from `import { type Hash }`. */
function asValueImport({ parent }: ts.Identifier): Edit[] {
  if (!ts.isImportSpecifier(parent) || !parent.isTypeOnly) return [];
  const end = (parent.propertyName ?? parent.name).getStart();
  return [{ file: parent.getSourceFile(), start: parent.getStart(), end, text: '' }];
}

function canGrow(list: NameList): boolean {
  return ts.isNamedImports(list) || !list.elements.some(({ dotDotDotToken }) => dotDotDotToken);
}

/** Always inserts at one offset, so that two fixes which add overlapping names never go in during the same pass. */
function extend(list: NameList, entries: readonly string[]): Edit {
  const file = list.getSourceFile();
  const last = list.elements.at(-1);
  if (!last) return insert(file, list.getStart() + 1, ` ${entries.join(', ')} `);
  const isStacked = file.text.slice(last.pos, last.getStart()).includes('\n');
  const gap = isStacked ? styleOf(file).newline + indentAt(file, last.getStart()) : ' ';
  return insert(file, last.end, entries.map((entry) => `,${gap}${entry}`).join(''));
}
