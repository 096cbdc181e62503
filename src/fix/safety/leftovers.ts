import ts from 'typescript';
import { memoise } from '../../base/memo.js';
import { isPure } from '../../analysis/effects/index.js';
import { libraryOf } from '../../analysis/models/index.js';
import { mayBeJsxFactory } from '../../analysis/models/toolchains.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { importOf } from '../../analysis/syntax/exports.js';
import { findAll, hasModifier, isFunction, isThis, isTyped, nameOf, unwrap } from '../../analysis/syntax/nodes.js';
import { siblingsOf } from '../../analysis/syntax/patterns.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { syntaxIndexOf } from '../../analysis/syntax/syntax-index.js';
import type { Edit } from '../edit.js';
import type { FixContext } from '../imports.js';
import { moduleKindOf } from '../imports/module-kind.js';
import { isCoreSpecifier } from '../imports/specifier.js';
import { occurrencesOf } from '../names.js';
import { removeDeclarations } from '../removal.js';
import type { Obstacle } from './caveats.js';
import { isNamedOutOfSight } from './templates.js';

/** What becomes of the helpers, the imports and the types whose last use an edit takes away. */
export interface Leftovers {
  readonly removals: readonly Edit[];
  readonly obstacles: readonly Obstacle[];
  /** Notes that the edit is automatic, so that it goes in together with those that are judged after it. */
  commit(): void;
}

/** The names that the automatic fixes of one run have taken away. */
const goneIn = memoise<FixContext, Set<ts.Node>>(() => new Set());

export function leftoversOf(context: FixContext, edits: readonly Edit[]): Leftovers {
  const { flow, program } = context.analysis;
  const kept = new Set(edits.flatMap(({ text }) => text.match(/[\p{ID_Continue}$#]+/gu) ?? []));
  const replaced = edits.flatMap(namesIn);
  const gone = new Set<ts.Node>(replaced);
  const earlier = goneIn(context);
  const unused = new Set<ts.NamedDeclaration>();
  const obstacles: Obstacle[] = [];

  const overridden = replaced.find((name) => !kept.has(name.text) && isOverridden(program, name));
  if (overridden) obstacles.push({ why: `a subclass has its own \`${overridden.text}\`` });

  for (const name of gone) {
    const found = ts.isMemberName(name) && !kept.has(name.text) ? declarationOf(program, name) : undefined;
    if (!found || unused.has(found.declaration) || gone.has(found.declaration.name ?? name)) continue;
    const { declaration, uses } = found;
    const isLeft = (use: ts.Node): boolean => !gone.has(use) && use !== declaration.name;
    if (uses.some((use) => isLeft(use) && !earlier.has(use)) || isVisibleOutside(program, declaration)) continue;

    const quoted = `\`${name.getText()}\``;
    // Two fixes that each leave a helper to the other would leave it unused.
    if (uses.some(isLeft))
      obstacles.push({ why: `other fixes bypass ${quoted} too`, how: '`--fix` makes this one last' });
    else if (!isRemovable(flow, declaration)) obstacles.push({ why: `${quoted} would be left unused` });
    else {
      unused.add(declaration);
      for (const inner of findAll(declaration, ts.isMemberName)) gone.add(inner);
    }
  }

  const removals = removeDeclarations([...unused], edits);
  if (!removals) obstacles.push({ why: 'a declaration would be left unused' });
  const commit = (): void => {
    for (const name of gone) if (!kept.has(nameOf(name) ?? '')) earlier.add(name);
  };
  return { removals: removals ?? [], obstacles, commit };
}

function namesIn({ file, start, end }: Edit): ts.MemberName[] {
  if (start === end) return [];
  const isInside = (node: ts.Node): node is ts.MemberName =>
    ts.isMemberName(node) && node.end <= end && node.getStart() >= start;
  return findAll(file, isInside, (node) => node.end > start && node.pos < end);
}

/** Code that takes the place of `this.list()` would bypass the `list` of a subclass. */
function isOverridden({ classes }: ProgramIndex, name: ts.MemberName): boolean {
  const { parent } = name;
  const owner =
    ts.isPropertyAccessExpression(parent) && isThis(parent.expression) ? classes.ownerOfThis(parent) : undefined;
  return (
    owner !== undefined &&
    ts.isClassLike(owner) &&
    classes.subclassesOf(owner).some((heir) => classes.membersOf(heir).has(name.text))
  );
}

interface Declared {
  readonly declaration: ts.NamedDeclaration;
  readonly uses: readonly ts.Node[];
}

/** The variable, the type or the private member that a name refers to, if its own file declares it. */
function declarationOf({ variables, classes }: ProgramIndex, name: ts.MemberName): Declared | undefined {
  const { parent } = name;
  const file = name.getSourceFile();
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) {
    const owner = isThis(parent.expression) ? classes.ownerOfThis(parent) : undefined;
    const [member, another] = (owner && ts.isClassLike(owner) ? classes.membersOf(owner).get(name.text) : []) ?? [];
    const isPrivate = member && (ts.isPrivateIdentifier(name) || hasModifier(member, ts.SyntaxKind.PrivateKeyword));
    if (!isPrivate || another || !ts.isClassElement(member)) return undefined;
    const accesses = syntaxIndexOf(file).members.get(name.text) ?? [];
    return {
      declaration: member,
      uses: accesses.map((each) => (ts.isPropertyAccessExpression(each) ? each.name : each)),
    };
  }
  if (!ts.isIdentifier(name)) return undefined;
  const variable = variables.of(name);
  const declaration =
    variable?.declaration ?? file.statements.filter(isType).find((type) => type.name.text === name.text);
  if (declaration?.getSourceFile() !== file) return undefined;
  const all = occurrencesOf(file, name.text, variable?.scope);
  const uses = all.filter((each) => variables.of(each) === variable);
  return uses.includes(name) ? { declaration, uses } : undefined;
}

function isType(node: ts.Node): node is ts.TypeAliasDeclaration | ts.InterfaceDeclaration {
  return ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
}

/** An export, a global of a classic script, or a name that a template or JSX uses. */
function isVisibleOutside({ codebase }: ProgramIndex, declaration: ts.NamedDeclaration): boolean {
  const file = declaration.getSourceFile();
  const name = (declaration.name && nameOf(declaration.name)) ?? '';
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return true;
  if (isNamedOutOfSight(codebase, file, name)) return true;
  if (mayBeJsxFactory(name) && findAll(file, ts.isJsxOpeningLikeElement).length > 0) return true;
  // A callback may ignore what it is given.
  if (ts.isParameter(declaration)) return !isTyped(file) || !codebase.getCompilerOptions().noUnusedParameters;
  const isTopLevel = ts.findAncestor(declaration, ts.isStatement)?.parent === file;
  return isTopLevel && !ts.isClassElement(declaration) && moduleKindOf(codebase, file).script !== 'no';
}

/** Whether a declaration does nothing but bind its name. */
function isRemovable(flow: Flow, declaration: ts.NamedDeclaration): boolean {
  if (isType(declaration)) return true;
  if (ts.isFunctionDeclaration(declaration))
    return !siblingsOf(declaration).some((each) => ts.isFunctionDeclaration(each) && !each.body);
  if (ts.isMethodDeclaration(declaration) || ts.isGetAccessor(declaration)) {
    // The template of a decorated class may call a private method.
    return (
      !ts.getDecorators(declaration) && !(ts.isClassLike(declaration.parent) && ts.getDecorators(declaration.parent))
    );
  }
  // Another fix of this pass may count on an import of the library.
  if (isCoreSpecifier(importOf(declaration)?.specifier.text ?? '', undefined)) return false;
  if (ts.isImportSpecifier(declaration) && declaration.parent.elements.length > 1) return true;
  if (ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent)) {
    const { elements, parent } = declaration.parent;
    if (declaration.initializer || elements.some(({ dotDotDotToken }) => dotDotDotToken)) return false;
    return elements.length > 1 || (ts.isVariableDeclaration(parent) && isRemovable(flow, parent));
  }
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const specifier = importOf(value ?? declaration)?.specifier;
  if (value && !ts.isVariableStatement(declaration.parent.parent)) return false;
  if (specifier) return isQuietImport(flow, specifier);
  return value !== undefined && (isFunction(unwrap(value)) || isPure(flow, value));
}

/** Whether loading a module does nothing: it is a known library, or only declares things. TypeScript drops it in any case. */
function isQuietImport({ program }: Flow, specifier: ts.StringLiteralLike): boolean {
  const isDropped = isTyped(specifier) && !program.codebase.getCompilerOptions().verbatimModuleSyntax;
  const clause = ts.isImportDeclaration(specifier.parent) ? specifier.parent.importClause : undefined;
  const isOfTypes = clause !== undefined && ts.isTypeOnlyImportDeclaration(clause);
  if (isDropped || libraryOf(specifier.text) || isOfTypes) return true;
  const acts = (node: ts.Node): node is ts.Node => ts.isCallOrNewExpression(node) || ts.isImportDeclaration(node);
  const file = program.modules.fileOf(specifier);
  return file !== undefined && findAll(file, acts, (node) => !ts.isFunctionLike(node)).length === 0;
}
