// Joins the modules of hashset-core into one TypeScript file, which `init` can copy among a package's own sources.
// One file has no relative imports, so it suits every compiler and loader, whichever way that wants them spelt.
import path from 'node:path';
import ts from 'typescript';

const isLink = (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node);

function* nodesIn(node) {
  yield node;
  const children = [];
  ts.forEachChild(node, (child) => void children.push(child));
  for (const child of children) yield* nodesIn(child);
}

/** The modules in the order in which they run, and then those that hold only types. */
function modulesInOrder(checker, entry) {
  const ordered = new Set();
  for (const followsTypes of [false, true]) {
    const entered = new Set();
    const visit = (file) => {
      if (entered.has(file)) return;
      entered.add(file);
      for (const link of file.statements.filter(isLink)) {
        const isTypeOnly = link.isTypeOnly || (link.importClause && ts.isTypeOnlyImportDeclaration(link.importClause));
        if (link.moduleSpecifier && (followsTypes || !isTypeOnly))
          visit(checker.getSymbolAtLocation(link.moduleSpecifier).valueDeclaration);
      }
      ordered.add(file);
    };
    visit(entry);
  }
  return [...ordered];
}

/** The text of a module with the given entry point, and all that it imports, in one scope. */
export function flatten(program, entryName) {
  const checker = program.getTypeChecker();
  const entry = program.getSourceFile(entryName);
  const modules = modulesInOrder(checker, entry);
  const original = (symbol) =>
    symbol &&
    checker.getExportSymbolOfSymbol(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const topLevel = new Set(
    modules.flatMap((file) =>
      [...file.locals.values()].filter(({ flags }) => !(flags & ts.SymbolFlags.Alias)).map(original),
    ),
  );
  /** The symbol that a name refers to, or that `tree.select` does after `import * as tree`. */
  const symbolOf = (node) => {
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    return original(
      isShorthand ? checker.getShorthandAssignmentValueSymbol(node.parent) : checker.getSymbolAtLocation(node),
    );
  };
  const uses = modules
    .flatMap((file) => file.statements.filter((statement) => !isLink(statement)))
    .flatMap((statement) => [...nodesIn(statement)].filter(ts.isIdentifier))
    .map((node) => ({ node, symbol: symbolOf(node) }));

  // A name is kept if it can capture no global, and if no use is renamed to it, which a local could capture in turn.
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(entry));
  const names = new Map(exported.map((symbol) => [original(symbol), symbol.name]));
  const isGlobal = (symbol) => symbol && checker.resolveName(symbol.name, undefined, ts.SymbolFlags.All) === symbol;
  const taken = new Set([
    ...names.values(),
    ...uses.filter(({ symbol }) => isGlobal(symbol)).map((it) => it.node.text),
  ]);
  const respelt = new Set(
    uses.filter(({ node, symbol }) => node.text !== symbol?.name || isQualified(node)).map(({ symbol }) => symbol),
  );
  for (const symbol of topLevel) {
    if (names.has(symbol)) continue;
    let name = respelt.has(symbol) ? `${symbol.name}$` : symbol.name;
    for (let serial = 2; taken.has(name); serial++) name = `${symbol.name}$${serial}`;
    taken.add(name);
    names.set(symbol, name);
  }

  const renames = uses
    .filter(({ symbol }) => names.has(symbol))
    .map(({ node, symbol }) => rename(node, names.get(symbol)));
  const bodies = modules.map((file) => {
    const edits = [...renames.filter((edit) => edit.file === file), ...file.statements.flatMap(unlink)];
    const body = withoutDeclaredFields(applyEdits(file.text, edits)).trim();
    return body && `// ${path.posix.relative(path.posix.dirname(entry.fileName), file.fileName)}\n\n${body}\n\n`;
  });
  const listOf = (isValue) =>
    exported
      .filter((it) => isExportedAsValue(it, original(it)) === isValue)
      .map(({ name }) => `  ${name},\n`)
      .join('');
  return `${bodies.join('')}export {\n${listOf(true)}};\nexport type {\n${listOf(false)}};\n`;
}

function isExportedAsValue(alias, symbol) {
  return (symbol.flags & ts.SymbolFlags.Value) !== 0 && !alias.declarations.some(ts.isTypeOnlyExportDeclaration);
}

function isQualified(node) {
  const { parent } = node;
  return ts.isPropertyAccessExpression(parent)
    ? parent.name === node
    : ts.isQualifiedName(parent) && parent.right === node;
}

function rename(node, name) {
  const { parent } = node;
  const isShorthand =
    parent.name === node &&
    (ts.isShorthandPropertyAssignment(parent) ||
      (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && !parent.propertyName));
  const text = isShorthand && name !== node.text ? `${node.text}: ${name}` : name;
  return { file: node.getSourceFile(), start: (isQualified(node) ? parent : node).getStart(), end: node.end, text };
}

function unlink(statement) {
  if (isLink(statement)) return [{ start: statement.getStart(), end: statement.end + 1, text: '' }];
  const keyword = statement.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  return keyword ? [{ start: keyword.getStart(), end: keyword.end + 1, text: '' }] : [];
}

/** Babel 7 refuses `declare size: number` in a class, unless it is told not to. An interface of that name says the same. */
function withoutDeclaredFields(text) {
  const classes = ts.createSourceFile('', text, ts.ScriptTarget.Latest, true).statements.filter(ts.isClassDeclaration);
  const edits = classes.flatMap(({ name, typeParameters, members, end }) => {
    const declared = members.filter(({ modifiers }) => modifiers?.[0].kind === ts.SyntaxKind.DeclareKeyword);
    if (declared.length === 0) return [];
    const parameters = typeParameters ? `<${typeParameters.map((it) => it.getText()).join(', ')}>` : '';
    const fields = declared.map(
      (it) => text.slice(it.pos, it.getStart()) + text.slice(it.modifiers[0].end + 1, it.end),
    );
    return [
      ...declared.map((member) => ({ start: member.pos, end: member.end, text: '' })),
      { start: end, end, text: `\n\ninterface ${name.text}${parameters} {${fields.join('')}\n}` },
    ];
  });
  return applyEdits(text, edits);
}

function applyEdits(text, edits) {
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((all, { start, end, text: added }) => all.slice(0, start) + added + all.slice(end), text);
}
