import ts from 'typescript';
import { append, memoise } from '../../base/memo.js';
import { importOf, isExportsObject } from './exports.js';
import { hasModifier, isFunction, isTyped, kinds, nameOf } from './nodes.js';
import { syntaxIndexOf } from './syntax-index.js';

// Lexical scopes, each read when a name is first looked up in it. TypeScript's binder would do, but it visits every node
// of a file and builds its control flow too, which costs half as much as parsing.

/** Whether a name is used as a value or as a type. */
export type Meaning = 'value' | 'type';

/** The declarations of each name, in source order. */
type Table = ReadonlyMap<string, readonly ts.NamedDeclaration[]>;
type Declare = (declaration: ts.NamedDeclaration) => void;

const { SyntaxKind: Kind } = ts;

const SCOPES = kinds(
  ...[Kind.SourceFile, Kind.ModuleBlock, Kind.ModuleDeclaration, Kind.Block, Kind.CaseBlock, Kind.CatchClause],
  ...[Kind.ForStatement, Kind.ForInStatement, Kind.ForOfStatement, Kind.ClassStaticBlockDeclaration],
  ...[Kind.ArrowFunction, Kind.FunctionDeclaration, Kind.FunctionExpression, Kind.MethodDeclaration],
  ...[Kind.Constructor, Kind.GetAccessor, Kind.SetAccessor, Kind.ClassDeclaration, Kind.ClassExpression],
  ...[Kind.InterfaceDeclaration, Kind.TypeAliasDeclaration, Kind.MappedType, Kind.JSDoc, Kind.MethodSignature],
  ...[Kind.FunctionType, Kind.ConstructorType, Kind.CallSignature, Kind.ConstructSignature],
);

/** The declarations that a name refers to at a place in its own file. All are given, if any has the meaning. */
export function declarationsAt(
  location: ts.Node,
  name: string,
  meaning: Meaning,
): readonly ts.NamedDeclaration[] | undefined {
  let child: ts.Node | undefined;
  for (let node: ts.Node | undefined = location; node; child = node, node = node.parent as ts.Node | undefined) {
    // `@Inject(config) config` is evaluated outside the parameter's function.
    if (ts.isDecorator(node)) node = ts.isParameter(node.parent) ? node.parent.parent : node.parent;
    else if (SCOPES[node.kind] && !(isFunction(node) && !ts.isFunctionExpression(node) && child === node.name)) {
      const found =
        declaredIn(node, name, meaning) ?? (ts.isModuleBlock(node) ? inTwinOf(node, name, meaning) : undefined);
      if (found) return found;
    }
  }
  return undefined;
}

/** The declarations of a name that a scope has itself. */
export function declaredIn(scope: ts.Node, name: string, meaning: Meaning): readonly ts.NamedDeclaration[] | undefined {
  const declarations = tableOf(scope).get(name);
  return declarations?.some(meaning === 'value' ? isValue : isType) ? declarations : undefined;
}

/** The names that a script shares with the other scripts. A module has none. */
export function globalsOf(file: ts.SourceFile): Iterable<string> {
  if (ts.isExternalModule(file)) return [];
  const { names, members, calls } = syntaxIndexOf(file);
  const exported = [...(names.get('exports') ?? []), ...(members.get('exports') ?? [])];
  const isCommonJs = !isTyped(file) && (exported.some(isExportsObject) || calls.some(importOf));
  return isCommonJs ? [] : tableOf(file).keys();
}

function isValue({ kind }: ts.Node): boolean {
  return !(
    kind === Kind.InterfaceDeclaration ||
    kind === Kind.TypeAliasDeclaration ||
    kind === Kind.TypeParameter ||
    kind === Kind.JSDocTypedefTag ||
    kind === Kind.JSDocCallbackTag
  );
}

function isType(node: ts.Node): boolean {
  if (!ts.isVariableDeclaration(node) && !ts.isBindingElement(node)) return !ts.isParameter(node) && !isFunction(node);
  // A doc comment may name what `require` gave.
  let source = isTyped(node) ? undefined : ts.findAncestor(node, ts.isVariableDeclaration)?.initializer;
  while (source && ts.isPropertyAccessExpression(source)) source = source.expression;
  return source !== undefined && importOf(source) !== undefined;
}

/** Two blocks of one namespace see each other's exports. */
function inTwinOf(
  { parent: own }: ts.ModuleBlock,
  name: string,
  meaning: Meaning,
): readonly ts.NamedDeclaration[] | undefined {
  for (const twin of tableOf(own.parent).get(own.name.text) ?? []) {
    const found = ts.isModuleDeclaration(twin) && twin.body ? declaredIn(twin.body, name, meaning) : undefined;
    if (found?.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export)) return found;
  }
  return undefined;
}

const tableOf = memoise((scope: ts.Node): Table => {
  const table = new Map<string, ts.NamedDeclaration[]>();
  const declare: Declare = (declaration) => {
    const { name } = declaration;
    if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
      for (const element of name.elements) if (ts.isBindingElement(element)) declare(element);
      return;
    }
    const text = name && nameOf(name);
    if (text !== undefined) append(table, text, declaration);
  };

  if (ts.isSourceFile(scope) || ts.isModuleBlock(scope)) {
    declareStatements(scope.statements, declare);
    if (ts.isSourceFile(scope)) declareDocTypes(scope.endOfFileToken, declare);
    declareHoisted(scope, declare);
  } else if (ts.isBlock(scope)) {
    // A function's body shares the function's own table.
    if (!ts.isFunctionLike(scope.parent)) declareStatements(scope.statements, declare);
  } else if (ts.isCaseBlock(scope)) for (const { statements } of scope.clauses) declareStatements(statements, declare);
  else if (ts.isForStatement(scope) || ts.isForInStatement(scope) || ts.isForOfStatement(scope)) {
    const { initializer } = scope;
    if (initializer && ts.isVariableDeclarationList(initializer) && isLexical(initializer))
      initializer.declarations.forEach(declare);
  } else if (ts.isCatchClause(scope)) {
    if (scope.variableDeclaration) declare(scope.variableDeclaration);
  } else if (ts.isModuleDeclaration(scope)) {
    if (scope.body && ts.isModuleDeclaration(scope.body)) declare(scope.body);
  } else if (ts.isClassStaticBlockDeclaration(scope)) declareHoisted(scope.body, declare);
  else if (ts.isMappedTypeNode(scope)) declare(scope.typeParameter);
  else if (ts.isJSDoc(scope)) {
    for (const tag of scope.tags?.filter(ts.isJSDocTemplateTag) ?? []) tag.typeParameters.forEach(declare);
  } else declareSignature(scope as ts.DeclarationWithTypeParameters, declare, table);
  return table;
});

function declareSignature(scope: ts.DeclarationWithTypeParameters, declare: Declare, table: Table): void {
  ts.getEffectiveTypeParameterDeclarations(scope).forEach(declare);
  if (ts.isFunctionLike(scope)) {
    for (const parameter of scope.parameters) if (ts.isParameter(parameter)) declare(parameter);
    const { body } = scope as ts.FunctionLikeDeclaration;
    if (body && ts.isBlock(body)) {
      declareStatements(body.statements, declare);
      declareHoisted(body, declare);
    }
  }
  // `function walk() { const walk = … }` hides the expression's own name.
  const isNamed = ts.isFunctionExpression(scope) || ts.isClassExpression(scope);
  if (isNamed && scope.name && !table.has(scope.name.text)) declare(scope);
}

function isLexical({ flags }: ts.VariableDeclarationList): boolean {
  return (flags & ts.NodeFlags.BlockScoped) !== 0;
}

function declareStatements(statements: readonly ts.Statement[], declare: Declare): void {
  for (const statement of statements) {
    declareDocTypes(statement, declare);
    if (ts.isVariableStatement(statement)) {
      if (isLexical(statement.declarationList)) statement.declarationList.declarations.forEach(declare);
    } else if (ts.isImportDeclaration(statement)) declareImports(statement.importClause, declare);
    else if (ts.isModuleDeclaration(statement)) {
      if (ts.isIdentifier(statement.name)) declare(statement);
    } else if (isDeclaration(statement)) declare(statement);
  }
}

function isDeclaration(node: ts.Node): node is ts.DeclarationStatement {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

function declareImports(clause: ts.ImportClause | undefined, declare: Declare): void {
  if (clause?.name) declare(clause);
  const bindings = clause?.namedBindings;
  if (bindings && ts.isNamespaceImport(bindings)) declare(bindings);
  else bindings?.elements.forEach(declare);
}

/** `@typedef`, `@callback` and `@import`, in the doc comments before a statement or a class's member. */
function declareDocTypes(node: ts.Node, declare: Declare): void {
  if (isTyped(node)) return;
  for (const { tags = [] } of (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? []) {
    for (const tag of tags) {
      if (ts.isJSDocTypedefTag(tag) || ts.isJSDocCallbackTag(tag)) declare(tag);
      else if (tag.kind === Kind.JSDocImportTag) declareImports((tag as ts.JSDocImportTag).importClause, declare);
    }
  }
  if (ts.isClassDeclaration(node)) for (const member of node.members) declareDocTypes(member, declare);
}

/** Each `var` in a function's statements. In sloppy code, a function that a block declares is seen outside it too. */
function declareHoisted(body: ts.Block | ts.SourceFile | ts.ModuleBlock, declare: Declare): void {
  const pending: ts.Node[] = body.statements.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isVariableDeclarationList(node)) {
      if (!isLexical(node)) node.declarations.forEach(declare);
    } else if (ts.isFunctionDeclaration(node)) {
      if (node.parent !== body && isSloppy(node)) declare(node);
    } else if (holdsStatements(node)) {
      const children: ts.Node[] = [];
      ts.forEachChild(node, (child) => void children.push(child));
      for (const child of children.reverse()) pending.push(child);
    }
  }
}

function holdsStatements({ kind }: ts.Node): boolean {
  if (kind >= Kind.FirstStatement && kind <= Kind.LastStatement)
    return kind !== Kind.ExpressionStatement && kind !== Kind.ReturnStatement;
  return (
    kind === Kind.Block ||
    kind === Kind.CaseBlock ||
    kind === Kind.CaseClause ||
    kind === Kind.DefaultClause ||
    kind === Kind.CatchClause
  );
}

function isSloppy(node: ts.Node): boolean {
  const { statements } = node.getSourceFile();
  const isStrict = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    hasModifier(statement, Kind.ExportKeyword) ||
    (ts.isExpressionStatement(statement) && nameOf(statement.expression) === 'use strict');
  return !isTyped(node) && !statements.some(isStrict);
}
