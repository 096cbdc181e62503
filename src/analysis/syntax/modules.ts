import ts from 'typescript';
import type { Codebase, Module } from './codebase.js';
import { append, entry, memoise } from '../../base/memo.js';
import { exportsOf, type Import, importOf, isImport, specifiersOf } from './exports.js';
import {
  type Access,
  accessedName,
  type FunctionNode,
  isAccess,
  isFunction,
  isThis,
  isWritten,
  nameOf,
  unwrap,
} from './nodes.js';
import { nodesIn, syntaxIndexOf } from './syntax-index.js';
import type { Variables } from './variables.js';

/** A name from outside the project. A global has no specifier. */
export interface Foreign {
  readonly specifier: string | undefined;
  readonly path: readonly string[];
}

/** What a name stands for, as far as declarations alone can tell. */
export type Resolved = ts.Node | Foreign | undefined;

export function isForeign(resolved: Resolved): resolved is Foreign {
  return resolved !== undefined && 'specifier' in resolved;
}

const MAY_PATCH = /\]\s*=\s*(?:async|function|\(|\w+\s*=>)/;

const matchesOf = memoise<Module, Map<RegExp, boolean>>(() => new Map());

/** Whether a module's text matches a constant pattern. The answer outlives edits to other modules. */
export function matches(module: Module, pattern: RegExp): boolean {
  return entry(matchesOf(module), pattern, () => pattern.test(module.text));
}

const getterNamesOf = memoise(
  ({ text }: Module) => new Set([...text.matchAll(/\bget\s+(#?[\w$]+)\s*\(/g)].map(([, name = '']) => name)),
);

/** Files that imports connect. No value can pass from one component to another. */
export class ImportComponent {
  private readonly naming = new Map<string, ts.SourceFile[]>();
  private readonly written = new Map<string, boolean>();
  private readonly mentioning = new Map<string, readonly Module[]>();
  private imported: readonly string[] | undefined;
  private patches: boolean | undefined;
  private getters: Map<string, Module[]> | undefined;
  private readonly members = new Map<string, (Access | ts.BindingElement)[]>();
  private readonly methods = new Map<string, FunctionNode[]>();

  constructor(readonly modules: readonly Module[]) {}

  /** The files in which a name can occur. The others need not be parsed. */
  filesWith(name: string): ts.SourceFile[] {
    return this.modulesWith(name).map((module) => module.parse());
  }

  modulesWith(name: string): readonly Module[] {
    return entry(this.mentioning, name, () => this.modules.filter(mentionOf(name)));
  }

  /** The files whose text matches a pattern, which must be a constant. */
  filesMatching(pattern: RegExp): ts.SourceFile[] {
    return this.filesWhere((module) => matches(module, pattern));
  }

  /** Every specifier that its modules import. */
  specifiers(): readonly string[] {
    return (this.imported ??= [...new Set(this.modules.flatMap((module) => [...module.imports().keys()]))]);
  }

  filesWhere(test: (module: Module) => boolean): ts.SourceFile[] {
    return this.modules.filter(test).map((module) => module.parse());
  }

  filesNaming(member: string): readonly ts.SourceFile[] {
    return entry(this.naming, member, () =>
      this.filesWith(member).filter((file) => syntaxIndexOf(file).members.has(member)),
    );
  }

  /** Every read and write of a property with this name, on any object. */
  membersNamed(name: string): readonly (Access | ts.BindingElement)[] {
    return entry(this.members, name, () =>
      this.filesNaming(name).flatMap((file) => syntaxIndexOf(file).members.get(name) ?? []),
    );
  }

  /** Whether any code assigns a literal's property of this name, or replaces the method by a computed name. */
  mayWrite(name: string): boolean {
    const isPatched = (): boolean =>
      this.methodsNamed(name).length > 0 &&
      (this.patches ??= this.filesMatching(MAY_PATCH).some((file) => syntaxIndexOf(file).patchesMethods));
    return entry(this.written, name, () => this.membersNamed(name).some(mayWriteLiteral) || isPatched());
  }

  gettersNamed(name: string): ts.GetAccessorDeclaration[] {
    if (!this.getters) {
      this.getters = new Map();
      for (const module of this.modules)
        for (const getter of getterNamesOf(module)) append(this.getters, getter, module);
    }
    return (this.getters.get(name) ?? [])
      .flatMap((module) => nodesIn(module.parse(), 'GetAccessor'))
      .filter((getter) => getter.body && nameOf(getter.name) === name);
  }

  methodsNamed(name: string): readonly FunctionNode[] {
    return entry(this.methods, name, () =>
      this.filesWith(name).flatMap((file) => syntaxIndexOf(file).methods.get(name) ?? []),
    );
  }
}

/** Inside a class, `this.name = value` writes to an instance. */
function mayWriteLiteral(member: Access | ts.BindingElement): boolean {
  if (!isWritten(member)) return false;
  if (!isAccess(member) || !isThis(member.expression)) return true;
  const owner = ts.findAncestor(
    member,
    (node) => ts.isClassElement(node) || (isFunction(node) && !ts.isArrowFunction(node)),
  );
  return !owner || !ts.isClassLike(owner.parent);
}

/** Both maps go by file name. */
interface Graph {
  readonly modules: ReadonlyMap<string, Module>;
  readonly importers: ReadonlyMap<string, readonly Module[]>;
}

const LONGEST_ALIAS_CHAIN = 32;

/** The import graph of a program's own files. */
export class Modules {
  private readonly resolved = new Map<ts.Node, ts.SourceFile | undefined>();
  private readonly components = new Map<string, ImportComponent>();
  private readonly importers = new Map<ts.SourceFile, ts.StringLiteralLike[]>();
  private readonly sources = new Map<ts.SourceFile, Map<string, readonly (ts.Node | Import)[]>>();
  private graph: Graph | undefined;

  constructor(
    private readonly codebase: Codebase,
    private readonly variables: Variables,
    private readonly isLibrary: (specifier: string) => boolean,
  ) {}

  /** The project file that a specifier names. A known library is never one, even when its source is at hand. */
  fileOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
    return entry(this.resolved, specifier, () => {
      return this.isLibrary(specifier.text) ? undefined : this.codebase.fileOf(specifier);
    });
  }

  importersOf(file: ts.SourceFile): readonly ts.StringLiteralLike[] {
    return entry(this.importers, file, () =>
      (this.importGraph().importers.get(file.fileName) ?? []).flatMap((module) =>
        specifiersOf(module.parse()).filter(
          ({ text }) => module.imports().get(text)?.fileName === file.fileName && !this.isLibrary(text),
        ),
      ),
    );
  }

  /** The project files that a file imports, unparsed. */
  importedBy(file: ts.SourceFile): Module[] {
    const module = this.importGraph().modules.get(file.fileName);
    return module ? [...this.importsOf(module)] : [];
  }

  /** The project files that a file imports or is imported by, unparsed. */
  neighboursOf(file: ts.SourceFile): Module[] {
    return [...this.importedBy(file), ...(this.importGraph().importers.get(file.fileName) ?? [])];
  }

  componentOf(node: ts.Node): ImportComponent {
    const { fileName } = node.getSourceFile();
    return entry(this.components, fileName, () => {
      const { modules, importers } = this.importGraph();
      const start = modules.get(fileName);
      const connected = new Set(start && [start]);
      for (const module of connected) {
        for (const other of [...(importers.get(module.fileName) ?? []), ...this.importsOf(module)])
          connected.add(other);
      }
      const component = new ImportComponent([...connected].sort(byName));
      for (const module of connected) this.components.set(module.fileName, component);
      return component;
    });
  }

  /** Where a module's named export comes from, through any `export *`. */
  sourcesOf(file: ts.SourceFile, name: string): readonly (ts.Node | Import)[] {
    const known = entry(this.sources, file, () => new Map<string, readonly (ts.Node | Import)[]>());
    return entry(known, name, () => this.findSources(file, name));
  }

  private findSources(file: ts.SourceFile, name: string): readonly (ts.Node | Import)[] {
    const files = new Set([file]);
    const foreign: Import[] = [];
    for (const each of files) {
      const { named, stars } = exportsOf(each);
      const sources = named.get(name);
      if (sources) return sources;
      for (const specifier of name === 'default' ? [] : stars) {
        const next = this.fileOf(specifier);
        if (next) files.add(next);
        else foreign.push({ specifier, name });
      }
    }
    return foreign;
  }

  /** Follows constants, imports and namespaces from a name to the expression or declaration behind it. */
  resolve(source: ts.Node | Import, steps = 0): Resolved {
    if (steps > LONGEST_ALIAS_CHAIN) return undefined;
    if (isImport(source)) {
      const module = this.fileOf(source.specifier) ?? { specifier: source.specifier.text, path: [] };
      return source.name === undefined ? this.wholeOf(module, steps) : this.memberOf(module, source.name, steps);
    }
    const node = unwrap(source);
    const imported = importOf(node);
    if (imported) return this.resolve(imported, steps + 1);
    if (isAccess(node)) return this.memberOf(this.resolve(node.expression, steps + 1), accessedName(node), steps);
    if (ts.isQualifiedName(node)) return this.memberOf(this.resolve(node.left, steps + 1), node.right.text, steps);
    if (ts.isVariableDeclaration(node)) return node.initializer && this.resolve(node.initializer, steps + 1);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const object = this.resolve(node.parent.parent, steps + 1);
      return this.memberOf(object, nameOf(node.propertyName ?? node.name), steps);
    }
    if (!ts.isIdentifier(node)) return node;
    const variable = this.variables.of(node);
    if (!variable) return { specifier: undefined, path: [node.text] };
    return this.variables.isReassigned(variable) ? undefined : this.resolve(variable.declaration, steps + 1);
  }

  private importGraph(): Graph {
    if (this.graph) return this.graph;
    const modules = this.codebase.modules().toSorted(byName);
    const importers = new Map<string, Module[]>();
    for (const module of modules)
      for (const { fileName } of this.importsOf(module)) append(importers, fileName, module);
    return (this.graph = { modules: new Map(modules.map((module) => [module.fileName, module])), importers });
  }

  private importsOf(module: Module): Set<Module> {
    return new Set(
      [...module.imports()].flatMap(([specifier, imported]) =>
        imported && !this.isLibrary(specifier) ? imported : [],
      ),
    );
  }

  private wholeOf(module: ts.SourceFile | Foreign, steps: number): Resolved {
    const [whole] = isForeign(module) ? [] : exportsOf(module).whole;
    return whole ? this.resolve(whole, steps + 1) : module;
  }

  private memberOf(object: Resolved, name: string | undefined, steps: number): Resolved {
    if (!object || name === undefined) return undefined;
    if (isForeign(object)) return { specifier: object.specifier, path: [...object.path, name] };
    if (ts.isSourceFile(object)) {
      const [source] = this.sourcesOf(object, name);
      if (source) return this.resolve(source, steps + 1);
      const whole = this.wholeOf(object, steps);
      return name === 'default' ? whole : whole === object ? undefined : this.memberOf(whole, name, steps + 1);
    }
    if (!ts.isObjectLiteralExpression(object)) return undefined;
    const property = object.properties.findLast((each) => each.name && nameOf(each.name) === name);
    if (property && ts.isShorthandPropertyAssignment(property)) return this.resolve(property.name, steps + 1);
    return property && ts.isPropertyAssignment(property) ? this.resolve(property.initializer, steps + 1) : property;
  }
}

/** A name that is neither a word nor has a letter of another script can only be written in quotes. */
function mentionOf(name: string): (module: Module) => boolean {
  const word = /^#?([\w$]+)$/.exec(name)?.[1];
  if (word !== undefined) return (module) => module.words().has(word);
  const spellings = /\p{L}/u.test(name) ? [name] : [`'${name}'`, `"${name}"`];
  return ({ text }) => name !== '' && spellings.some((spelling) => text.includes(spelling));
}

function byName(a: Module, b: Module): number {
  return a.fileName < b.fileName ? -1 : 1;
}
