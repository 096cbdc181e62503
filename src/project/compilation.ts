import ts from 'typescript';
import type { Codebase } from '../analysis/syntax/codebase.js';
import { forcesModule, programOptions } from './compiler-options.js';
import type { Files } from './files.js';
import { importsTooDeeply } from './import-depth.js';
import { getCanonicalFileName, Imports } from './imports.js';
import type { Layout, Project } from './layout.js';
import { LazyCodebase } from './lazy-codebase.js';
import { LazyModules } from './lazy-modules.js';
import type { Parsed } from './parse.js';
import { isDeclaration, isDependency, isJavaScript, isSource, toNative, toSlashes } from './paths.js';
import type { Sources } from './sources.js';

/** One project's syntax trees and TypeScript program, kept up to date with edits for as long as the layout holds. */
export class Compilation {
  readonly files: Files;
  readonly imports: Imports;
  readonly options: ts.CompilerOptions;
  readonly #layout: Layout;
  readonly #sources: Sources;
  readonly #project: Project;
  /** Every tree that the present codebase and program may hold. */
  readonly #trees = new Map<string, ts.SourceFile>();
  readonly #modules = new LazyModules(this);
  #members: ReadonlySet<string> | undefined;
  #version: number;
  #codebase: Codebase | undefined;
  #program: ts.Program | undefined;
  #isProgramCurrent = false;

  constructor(files: Files, layout: Layout, sources: Sources, project: Project) {
    this.files = files;
    this.imports = new Imports(files, layout, project);
    this.options = programOptions(project.config);
    this.#layout = layout;
    this.#sources = sources;
    this.#project = project;
    this.#version = files.version;
  }

  members(): ReadonlySet<string> {
    return (this.#members ??= new Set(
      [...this.#layout.membersOf(this.#project)].filter((file) => !this.imports.isGenerated(file)),
    ));
  }

  /** Scripts share their globals only where a config says that they belong together. */
  isForcedModule(file: string): boolean {
    if (isDeclaration(file)) return false;
    return !this.#project.config?.included.has(file) || forcesModule(this.options, file, this.imports.formatOf(file));
  }

  /** The tree that the codebase and the program have for a file. It builds neither. */
  parse(file: string): Parsed {
    this.#catchUp();
    const parsed = this.#sources.get(file, {
      implied: this.imports.formatOf(file),
      isForced: this.isForcedModule(file),
    });
    this.#trees.set(file, parsed.file);
    return parsed;
  }

  /** The same object until one of its files changes, so that what was worked out about it stays in use. */
  codebase(): Codebase {
    this.#catchUp();
    return (this.#codebase ??= new LazyCodebase(this, this.#modules));
  }

  program(): ts.Program {
    this.#catchUp();
    if (this.#program && this.#isProgramCurrent) return this.#program;
    const members = [...this.members()].map(toSlashes);
    const modules = this.codebase().modules();
    // With `noResolve` TypeScript loads only the files that it is given, so the types of dependencies are lost.
    const isListed = importsTooDeeply(modules);
    this.#program = ts.createProgram({
      rootNames: isListed ? [...new Set([...members, ...modules.map(({ fileName }) => fileName)])] : members,
      options: isListed ? { ...this.options, noResolve: true } : this.options,
      projectReferences: this.#project.config?.parsed.projectReferences,
      host: this.#compilerHost(),
      oldProgram: this.#program,
    });
    this.#isProgramCurrent = true;
    return this.#program;
  }

  declarationsOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
    const importer = toNative(specifier.getSourceFile().fileName);
    const resolved = this.imports.resolve(specifier.text, importer, this.imports.formatOf(importer))?.resolvedFileName;
    const file = resolved === undefined ? this.#layout.packages.sourceOf(specifier.text, importer) : toNative(resolved);
    // A package that has no declarations tells no types.
    const isUseful = file !== undefined && isSource(file) && !(isDependency(file) && isJavaScript(file));
    return isUseful ? (this.#trees.get(file) ?? this.parse(file).file) : undefined;
  }

  textOf(fileName: string): string | undefined {
    return this.files.textOf(toNative(fileName));
  }

  uses(file: string): boolean {
    return this.#trees.has(file);
  }

  #catchUp(): void {
    if (this.#version === this.files.version) return;
    this.#version = this.files.version;
    const stale = [...this.#trees].filter(([file, tree]) => !this.#sources.isCurrent(file, tree));
    for (const [file] of stale) this.#trees.delete(file);
    if (stale.length > 0) this.#isProgramCurrent = false;
    if (this.#modules.dropChanged() || stale.length > 0) this.#codebase = undefined;
  }

  #compilerHost(): ts.CompilerHost {
    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<never>, 'useSourceOfProjectReferenceRedirect'> = {
      ...this.imports.host,
      getCanonicalFileName,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getNewLine: () => '\n',
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
      writeFile: () => undefined,
      getParsedCommandLine: (name) => this.#layout.configAt(toNative(name))?.parsed,
      // TypeScript then patches this host, so that a referenced project's outputs seem to exist.
      useSourceOfProjectReferenceRedirect: () => true,
      getModuleResolutionCache: () => this.imports.cache,
      resolveModuleNameLiterals: (literals, _name, _reference, options, importer) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(importer, literal, options);
          return { resolvedModule: this.imports.resolve(literal.text, toNative(importer.fileName), mode) };
        }),
      getSourceFile: (name) => {
        const file = toNative(name);
        return this.#trees.get(file) ?? (this.files.kindOf(file) === 'file' ? this.parse(file).file : undefined);
      },
    };
    return host;
  }
}
