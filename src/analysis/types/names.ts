import ts from 'typescript';
import { entry, memoise } from '../../base/memo.js';
import { libraryOf } from '../models/index.js';
import { valueTypes } from '../models/value-types.js';
import { type Import, importOf } from '../syntax/exports.js';
import type { Foreign } from '../syntax/modules.js';
import { hasModifier, unwrap } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import type { Meaning } from '../syntax/scopes.js';

/** The declarations that a name stands for. A module is its file. */
export type Named = readonly ts.Node[] | Foreign | undefined;

export function isDeclared(named: Named): named is readonly ts.Node[] {
  return Array.isArray(named);
}

const LONGEST_ALIAS_CHAIN = 16;

/**
 * Resolves the names of types and of values. Unlike `Modules.resolve`, it goes on into declaration files, installed
 * packages and the other packages of a workspace. A package that has a model stays a foreign name.
 */
export class Names {
  private readonly exports = new Map<ts.Node, Map<string, Named>>();

  constructor(
    private readonly program: ProgramIndex,
    private readonly meaning: Meaning,
  ) {}

  resolve(name: ts.Node, steps = 0): Named {
    const node = unwrap(name);
    if (steps > LONGEST_ALIAS_CHAIN) return undefined;
    if (ts.isIdentifier(node))
      return this.visibleAt(node, node.text, steps) ?? { specifier: undefined, path: [node.text] };
    if (ts.isQualifiedName(node)) return this.memberOf(this.resolve(node.left, steps + 1), node.right.text, steps);
    if (ts.isPropertyAccessExpression(node))
      return this.memberOf(this.resolve(node.expression, steps + 1), node.name.text, steps);
    const imported = importOf(node);
    return imported && this.imported(imported, steps);
  }

  /** `import('./user').User`. */
  resolveImportType({ argument, qualifier }: ts.ImportTypeNode): Named {
    if (!ts.isLiteralTypeNode(argument) || !ts.isStringLiteralLike(argument.literal)) return undefined;
    const path: string[] = [];
    for (let name = qualifier; name; name = ts.isQualifiedName(name) ? name.left : undefined) {
      path.unshift(ts.isQualifiedName(name) ? name.right.text : name.text);
    }
    return path.reduce<Named>(
      (named, name) => this.memberOf(named, name, 0),
      this.imported({ specifier: argument.literal }, 0),
    );
  }

  private visibleAt(location: ts.Node, name: string, steps: number): Named {
    const declarations = this.program.variables.declarationsAt(location, name, this.meaning);
    const [first] = declarations ?? [];
    if (!first) return undefined;
    const imported = importOf(first);
    if (imported) return this.imported(imported, steps);
    return this.aliasedBy(first, steps) ?? declarations;
  }

  /** `const { Types } = require('mongoose')`, and `const Id = Types.ObjectId`. */
  private aliasedBy(declaration: ts.Node, steps: number): Named {
    if (ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent)) {
      const { propertyName = declaration.name } = declaration;
      const whole = this.aliasedBy(declaration.parent.parent, steps + 1);
      return ts.isIdentifier(propertyName) ? this.memberOf(whole, propertyName.text, steps) : undefined;
    }
    const source = ts.isVariableDeclaration(declaration) && !declaration.type ? declaration.initializer : undefined;
    const named = source && this.resolve(source, steps + 1);
    return isDeclared(named) && !named.some(isContainer) ? undefined : named;
  }

  private imported({ specifier, name }: Import, steps: number): Named {
    const isModelled =
      libraryOf(specifier.text) !== undefined || valueTypes.some(({ modules }) => modules.test(specifier.text));
    const file = isModelled ? undefined : this.program.codebase.declarationsOf(specifier);
    const module = file ? [file] : { specifier: specifier.text, path: [] };
    return name === undefined ? module : this.memberOf(module, name, steps);
  }

  private memberOf(container: Named, name: string, steps: number): Named {
    if (!isDeclared(container)) return container && { ...container, path: [...container.path, name] };
    for (const each of steps > LONGEST_ALIAS_CHAIN ? [] : container) {
      const body = ts.isModuleDeclaration(each) ? each.body : each;
      const found =
        body && (ts.isSourceFile(body) || ts.isModuleBlock(body)) ? this.exportOf(body, name, steps + 1) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  private exportOf(module: ts.SourceFile | ts.ModuleBlock, name: string, steps: number): Named {
    const known = entry(this.exports, module, () => new Map<string, Named>());
    return entry(known, `${steps} ${name}`, () => this.findExport(module, name, steps));
  }

  private findExport(module: ts.SourceFile | ts.ModuleBlock, name: string, steps: number): Named {
    const stars = new Set([module]);
    let foreign: Named;
    for (const each of stars) {
      const found = this.ownExportOf(each, name, steps);
      if (found) return found;
      for (const { exportClause, moduleSpecifier } of each.statements.filter(ts.isExportDeclaration)) {
        if (exportClause || !moduleSpecifier || !ts.isStringLiteral(moduleSpecifier) || name === 'default') continue;
        const next = this.imported({ specifier: moduleSpecifier }, steps);
        if (isDeclared(next)) next.filter(ts.isSourceFile).forEach((file) => stars.add(file));
        else foreign ??= this.memberOf(next, name, steps);
      }
    }
    return foreign;
  }

  private ownExportOf(module: ts.SourceFile | ts.ModuleBlock, name: string, steps: number): Named {
    for (const statement of module.statements) {
      if (ts.isExportDeclaration(statement) && statement.exportClause) {
        const { exportClause: clause, moduleSpecifier: from } = statement;
        const specifier = from && ts.isStringLiteral(from) ? from : undefined;
        if (ts.isNamespaceExport(clause)) {
          if (specifier && clause.name.text === name) return this.imported({ specifier }, steps);
          continue;
        }
        const element = clause.elements.find((each) => each.name.text === name);
        const local = element && (element.propertyName ?? element.name).text;
        if (local === undefined) continue;
        return specifier ? this.imported({ specifier, name: local }, steps) : this.visibleAt(statement, local, steps);
      }
      if (ts.isExportAssignment(statement) && (name === 'default' || statement.isExportEquals)) {
        const whole = this.resolve(statement.expression, steps);
        return name === 'default' ? whole : this.memberOf(whole, name, steps);
      }
      if (name === 'default' && hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return [statement];
    }
    const [first] = module.statements;
    if (!first || name === 'default') return undefined;
    // What a module imports it does not export. To follow that would go round a barrel once for each of its members.
    const isImported = this.program.variables.declarationsAt(first, name, this.meaning)?.some((each) => importOf(each));
    const local = isImported ? undefined : this.visibleAt(first, name, steps);
    return isDeclared(local) && local.every((each) => each.getSourceFile() === module.getSourceFile())
      ? local
      : undefined;
  }
}

function isContainer(node: ts.Node): boolean {
  return ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isClassLike(node);
}

const packageOf = memoise(
  ({ fileName }: ts.SourceFile) => /^.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(fileName)?.[1],
);

/** The name of an installed package's declaration, as an import of it would give. */
export function foreignNameOf(declaration: ts.Node & { readonly name?: ts.Node }): Foreign | undefined {
  const specifier = packageOf(declaration.getSourceFile());
  const { name } = declaration;
  return specifier !== undefined && name && ts.isIdentifier(name) ? { specifier, path: [name.text] } : undefined;
}
