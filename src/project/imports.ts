import path from 'node:path';
import ts from 'typescript';
import { entry as memo } from '../base/memo.js';
import { programOptions, resolutionOptions } from './compiler-options.js';
import { resolveAmongComponents } from './component-imports.js';
import type { Files } from './files.js';
import type { Layout, Project } from './layout.js';
import { isComponent, isDeclaration, isDependency, isJavaScript, toNative, toSlashes } from './paths.js';
import { ReferencedOutputs } from './references.js';
import type { Tsconfig } from './tsconfig.js';

interface Resolver {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
  readonly outputs: ReferencedOutputs;
  readonly host: ts.ModuleResolutionHost;
  readonly known: Map<string, ts.ResolvedModuleFull | undefined>;
}

export const getCanonicalFileName = (name: string): string =>
  ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase();

/** Where the imports of one project lead, for as long as the layout holds. */
export class Imports {
  /** The files as TypeScript's resolver asks for them. */
  readonly host;
  readonly #files: Files;
  readonly #layout: Layout;
  readonly #project: Project;
  readonly #options: ts.CompilerOptions;
  readonly #resolvers = new Map<Tsconfig | undefined, Resolver>();
  readonly #formats = new Map<string, ts.ResolutionMode>();
  readonly #scopes = new Map<string, string>();
  #hasComponents: boolean | undefined;

  constructor(files: Files, layout: Layout, project: Project) {
    this.#files = files;
    this.#layout = layout;
    this.#project = project;
    this.#options = programOptions(project.config);
    const folder = files.kindOf(project.root) === 'folder' ? project.root : path.dirname(project.root);
    this.host = {
      fileExists: (name: string) => files.kindOf(toNative(name)) === 'file',
      directoryExists: (name: string) => files.kindOf(path.resolve(name)) === 'folder',
      readFile: (name: string) => files.textOf(toNative(name)),
      realpath: (name: string) => toSlashes(files.realPathOf(path.resolve(name))),
      getDirectories: (name: string) =>
        files.entriesOf(path.resolve(name)).flatMap((entry) => (entry.kind === 'folder' ? [entry.name] : [])),
      getCurrentDirectory: () => toSlashes(folder),
    };
  }

  get cache(): ts.ModuleResolutionCache {
    return this.#resolverFor(this.#project.config).cache;
  }

  /** Whether Node would load the file as an ES module or as CommonJS, if the project follows Node's rules. */
  formatOf(file: string): ts.ResolutionMode {
    return memo(this.#formats, file, () =>
      ts.getImpliedNodeFormatForFile(toSlashes(file), this.cache.getPackageJsonInfoCache(), this.host, this.#options),
    );
  }

  /** A source file's imports follow its own project's `paths`, also when another project has pulled it in. */
  resolve(specifier: string, importer: string, mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    const followsUs =
      isDeclaration(importer) || isDependency(importer) || this.#layout.membersOf(this.#project).has(importer);
    const { config } = followsUs ? this.#project : this.#layout.projectOf(importer);
    const resolver = this.#resolverFor(config ?? this.#project.config);
    // Many files import one module, and TypeScript's own cache goes by the importer's folder.
    const folder = path.dirname(importer);
    const target = specifier.startsWith('.')
      ? `${path.join(folder, specifier)} ${String(/(?:^|\/)\.*$/.test(specifier))}`
      : `${this.#scopeOf(folder)} ${specifier}`;
    return memo(resolver.known, `${String(mode)} ${target}`, () => this.#find(resolver, specifier, importer, mode));
  }

  /** The nearest folder that has a say in where the name of a package leads. */
  #scopeOf(folder: string): string {
    return memo(this.#scopes, folder, () => {
      const parent = path.dirname(folder);
      const hasSay = ['package.json', 'node_modules'].some((name) => this.#files.kindOf(path.join(folder, name)));
      return hasSay || parent === folder ? folder : this.#scopeOf(parent);
    });
  }

  #find(
    { options, cache, host, outputs }: Resolver,
    specifier: string,
    importer: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleFull | undefined {
    const resolvedModule =
      (isComponent(specifier)
        ? undefined
        : ts.resolveModuleName(specifier, toSlashes(importer), options, host, cache, undefined, mode).resolvedModule) ??
      (this.#mayNeedBundler(specifier, options)
        ? resolveAmongComponents(this.#files, specifier, importer, options, host)
        : undefined);
    if (!resolvedModule) return undefined;
    // A file is in the program once, however many links lead to it, and a linked workspace package is no library.
    const found = toNative(resolvedModule.resolvedFileName);
    const source = outputs.sourceOf(found);
    const resolvedFileName = toSlashes(source ?? this.#files.realPathOf(found));
    const isLibrary = isDependency(resolvedFileName) || isDeclaration(resolvedFileName);
    if (isLibrary) return resolvedModule;
    const tellsNothing = isJavaScript(resolvedFileName) && this.isGenerated(toNative(resolvedFileName));
    return tellsNothing
      ? undefined
      : { resolvedFileName, extension: source === undefined ? resolvedModule.extension : path.extname(source) };
  }

  /** A generated file is like a package: its code is never followed, and only TypeScript's declared types are read. */
  isGenerated(file: string): boolean {
    return !isDeclaration(file) && this.#layout.authorship.whyGenerated(file) !== undefined;
  }

  #mayNeedBundler(specifier: string, { paths }: ts.CompilerOptions): boolean {
    if (isComponent(specifier)) return true;
    this.#hasComponents ??= [...this.#layout.membersOf(this.#project)].some(isComponent);
    return this.#hasComponents && (paths !== undefined || /^(?:[.$#]|[@~]\/)/.test(specifier));
  }

  #resolverFor(config: Tsconfig | undefined): Resolver {
    return memo(this.#resolvers, config, () => {
      const options = resolutionOptions(config);
      const outputs = new ReferencedOutputs(this.#files, config ? this.#layout.referencedBy(config) : []);
      return {
        options,
        outputs,
        host: outputs.over(this.host),
        known: new Map(),
        cache: ts.createModuleResolutionCache(this.host.getCurrentDirectory(), getCanonicalFileName, options),
      };
    });
  }
}
