import path from 'node:path';
import ts from 'typescript';
import { forcesModule, programOptions, resolutionOptions } from './compiler-options.js';
import type { Files } from './files.js';
import type { Layout, Project } from './layout.js';
import { memo } from './memo.js';
import type { Parsed } from './parse.js';
import { isDeclaration, isDependency, toNative, toSlashes } from './paths.js';
import type { Sources } from './sources.js';
import type { Tsconfig } from './tsconfig.js';

interface Resolver {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
}

const { useCaseSensitiveFileNames } = ts.sys;
const getCanonicalFileName = (name: string): string => (useCaseSensitiveFileNames ? name : name.toLowerCase());

/** One project's TypeScript program, kept up to date with edits for as long as the layout holds. */
export class Compilation {
  readonly #files: Files;
  readonly #layout: Layout;
  readonly #sources: Sources;
  readonly #project: Project;
  readonly #options: ts.CompilerOptions;
  readonly #resolvers = new Map<Tsconfig | undefined, Resolver>();
  /** The trees in the present program. */
  #trees = new Map<string, ts.SourceFile>();
  #program: ts.Program | undefined;
  #version = 0;

  constructor(files: Files, layout: Layout, sources: Sources, project: Project) {
    this.#files = files;
    this.#layout = layout;
    this.#sources = sources;
    this.#project = project;
    this.#options = programOptions(project.config);
  }

  /** The tree that the program has or would have for a file. It does not build the program. */
  parse(file: string): Parsed {
    const packages = this.#resolverFor(this.#project.config).cache.getPackageJsonInfoCache();
    const implied = ts.getImpliedNodeFormatForFile(toSlashes(file), packages, this.#resolutionHost(), this.#options);
    // Scripts share their globals only where a config says that they belong together.
    const isForced = !this.#project.config?.included.has(file) || forcesModule(this.#options, file, implied);
    return this.#sources.get(file, { implied, isForced: isForced && !isDeclaration(file) });
  }

  /** The same object until one of its files changes, so that what was worked out about it stays in use. */
  program(): ts.Program {
    const isCurrent = () => [...this.#trees].every(([file, tree]) => this.#sources.isCurrent(file, tree));
    if (!this.#program || (this.#version !== this.#files.version && !isCurrent())) {
      this.#trees = new Map();
      this.#program = ts.createProgram({
        rootNames: [...this.#layout.membersOf(this.#project)].map(toSlashes),
        options: this.#options,
        projectReferences: this.#project.config?.parsed.projectReferences,
        host: this.#compilerHost(),
        oldProgram: this.#program,
      });
    }
    this.#version = this.#files.version;
    return this.#program;
  }

  uses(file: string): boolean {
    return this.#trees.has(file);
  }

  #resolutionHost() {
    const files = this.#files;
    return {
      fileExists: (name: string) => files.kindOf(toNative(name)) === 'file',
      directoryExists: (name: string) => files.kindOf(path.resolve(name)) === 'folder',
      readFile: (name: string) => files.textOf(toNative(name)),
      realpath: (name: string) => toSlashes(files.realPathOf(path.resolve(name))),
      getDirectories: (name: string) =>
        files.entriesOf(path.resolve(name)).flatMap((entry) => (entry.kind === 'folder' ? [entry.name] : [])),
      getCurrentDirectory: () => toSlashes(this.#folder()),
    };
  }

  #compilerHost(): ts.CompilerHost {
    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<never>, 'useSourceOfProjectReferenceRedirect'> = {
      ...this.#resolutionHost(),
      getCanonicalFileName,
      useCaseSensitiveFileNames: () => useCaseSensitiveFileNames,
      getNewLine: () => '\n',
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
      writeFile: () => undefined,
      getParsedCommandLine: (name) => this.#layout.configAt(toNative(name))?.parsed,
      // A referenced project is read from its sources, so it need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getModuleResolutionCache: () => this.#resolverFor(this.#project.config).cache,
      resolveModuleNameLiterals: (literals, _name, _reference, options, importer) =>
        literals.map((literal) =>
          this.#resolve(literal.text, importer, ts.getModeForUsageLocation(importer, literal, options), host),
        ),
      getSourceFile: (name) => {
        const file = toNative(name);
        if (this.#files.kindOf(file) !== 'file') return undefined;
        const tree = this.#parseOnce(file);
        this.#trees.set(file, tree);
        return tree;
      },
    };
    return host;
  }

  /** Within one layout a file's format cannot change, so a tree of unchanged text needs no second look. */
  #parseOnce(file: string): ts.SourceFile {
    const previous = this.#program?.getSourceFile(toSlashes(file));
    return previous && this.#sources.isCurrent(file, previous) ? previous : this.parse(file).file;
  }

  /** A source file's imports follow its own project's `paths`, also when another project has pulled it in. */
  #resolve(specifier: string, importer: ts.SourceFile, mode: ts.ResolutionMode, host: ts.ModuleResolutionHost) {
    const file = toNative(importer.fileName);
    const isOwn = importer.isDeclarationFile || isDependency(file) || this.#layout.membersOf(this.#project).has(file);
    const { config } = isOwn ? this.#project : this.#layout.projectOf(file);
    const { options, cache } = this.#resolverFor(config ?? this.#project.config);
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      importer.fileName,
      options,
      host,
      cache,
      undefined,
      mode,
    );
    if (!resolvedModule) return { resolvedModule };
    // A file is in the program once, however many links lead to it, and a linked workspace package is no library.
    const resolvedFileName = toSlashes(this.#files.realPathOf(toNative(resolvedModule.resolvedFileName)));
    if (isDependency(resolvedFileName) || isDeclaration(resolvedFileName)) return { resolvedModule };
    return { resolvedModule: { resolvedFileName, extension: resolvedModule.extension } };
  }

  #resolverFor(config: Tsconfig | undefined): Resolver {
    return memo(this.#resolvers, config, () => {
      const options = resolutionOptions(config);
      return {
        options,
        cache: ts.createModuleResolutionCache(toSlashes(this.#folder()), getCanonicalFileName, options),
      };
    });
  }

  #folder(): string {
    const { root } = this.#project;
    return this.#files.kindOf(root) === 'folder' ? root : path.dirname(root);
  }
}
