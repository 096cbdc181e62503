import ts from 'typescript';
import { parseErrorsOf } from '../compiler-internals.js';
import { hasFlowPragma } from './dialects.js';
import type { Patch } from './draft.js';
import { Malformed, Unsupported } from './translated.js';

const KINDS = new Map([
  ...['js', 'jsx', 'javascript', 'babel', 'mjs'].map((lang) => [lang, ts.ScriptKind.JS] as const),
  ...['ts', 'typescript', 'mts'].map((lang) => [lang, ts.ScriptKind.TS] as const),
  ['tsx', ts.ScriptKind.TSX],
]);

/** What a script shares its names with: the markup and its other scripts, or nothing. A classic script cannot import. */
export type Isolation = 'none' | 'module' | 'classic';

/** One script of a component, parsed on its own. */
export class Script {
  readonly start: number;
  readonly end: number;
  readonly isolation: Isolation;
  readonly file: ts.SourceFile;
  /** The declaration of each name at its top level. */
  readonly bindings = new Map<string, ts.NamedDeclaration>();

  constructor(source: string, start: number, end: number, kind: ts.ScriptKind, isolation: Isolation = 'none') {
    this.start = start;
    this.end = end;
    this.isolation = isolation;
    this.file = parseCode(source.slice(start, end), kind);
    const [error] = parseErrorsOf(this.file);
    if (error && hasFlowPragma(this.file.text)) throw new Unsupported('its script is in Flow');
    if (error) throw new Malformed(ts.flattenDiagnosticMessageText(error.messageText, ' '), start + error.start);
    for (const declaration of this.file.statements.flatMap(declaredBy)) {
      if (declaration.name && ts.isIdentifier(declaration.name)) this.bindings.set(declaration.name.text, declaration);
    }
  }

  /** A node's offsets in the component. */
  startOf(node: ts.Node): number {
    return this.start + node.getStart();
  }

  endOf(node: ts.Node): number {
    return this.start + node.end;
  }

  replace(node: ts.Node, text: string): Patch {
    return { start: this.startOf(node), end: this.endOf(node), text };
  }

  wrap(node: ts.Node, before: string, after: string): Patch[] {
    const [start, end] = [this.startOf(node), this.endOf(node)];
    return [
      { start, end: start, text: before },
      { start: end, end, text: after },
    ];
  }
}

/** Ends a script, so that the next line cannot continue its last statement. It also makes the file a module. */
export const END_OF_SCRIPT = '\nexport {};\n';

export function parseCode(code: string, kind: ts.ScriptKind): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.ESNext, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile('component', code, options, true, kind);
}

/** The one kind that reads all of a component's scripts, given their `lang` attributes. */
export function kindOf(langs: readonly (string | undefined)[]): ts.ScriptKind {
  const kinds = langs.map((lang = 'js') => {
    const kind = KINDS.get(lang.toLowerCase());
    if (kind === undefined) throw new Unsupported(`its script is in ${lang}`);
    return kind;
  });
  return [ts.ScriptKind.TSX, ts.ScriptKind.TS].find((kind) => kinds.includes(kind)) ?? ts.ScriptKind.JS;
}

export function declaredBy(node: ts.Node): ts.NamedDeclaration[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(declaredBy);
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    return ts.isIdentifier(node.name) ? [node] : [...node.name.elements].flatMap(declaredBy);
  }
  if (ts.isImportDeclaration(node) && node.importClause && !ts.isTypeOnlyImportDeclaration(node.importClause)) {
    const { namedBindings: named } = node.importClause;
    if (!named) return [node.importClause];
    return [node.importClause, ...(ts.isNamedImports(named) ? named.elements.filter((it) => !it.isTypeOnly) : [named])];
  }
  return ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) ? [node] : [];
}

export function isImported(declaration: ts.Node): boolean {
  return ts.findAncestor(declaration, ts.isImportDeclaration) !== undefined;
}

/** The name that a call of a plain function starts with, as `ref` in `ref(0)`. */
export function calleeNameOf(node: ts.Node | undefined): string | undefined {
  return node && ts.isCallExpression(node) && ts.isIdentifier(node.expression) ? node.expression.text : undefined;
}
