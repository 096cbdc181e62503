import path from 'node:path';
import { entry as memo } from '../base/memo.js';
import { Authorship } from './authorship.js';
import type { EntryKind } from './disk.js';
import type { Files } from './files.js';
import { Gitignore } from './gitignore.js';
import { WorkspacePackages } from './packages.js';
import { ancestors, contains, descent, isCatchAll, isDeclaration, isJavaScript, isSource, toNative } from './paths.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';
import { walk } from './walk.js';

/** The files that are analysed together. Every file has one project, which does not depend on what else is linted. */
export interface Project {
  /** A folder, or the only file of a project that has no folder to itself. */
  readonly root: string;
  readonly config: Tsconfig | undefined;
}

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];
const ROOT_MARKERS = [...CONFIG_NAMES, 'package.json', '.git'];
export const OUTPUT_FOLDER = /^(?:dist(?:[-_.].*)?|build|out|coverage)$/;

/** How much a folder may hold and still be taken for one project, when nothing says that it is one. */
const MAX_LOOSE_SOURCES = 2_000;
const MAX_LOOSE_ENTRIES = 20_000;

/** Which project each file belongs to, for one state of the files. All paths are real paths. */
export class Layout {
  readonly authorship: Authorship;
  readonly gitignore: Gitignore;
  readonly packages: WorkspacePackages;
  readonly #files: Files;
  readonly #lintRoot: string;
  readonly #configs = new Map<string, Tsconfig>();
  readonly #configsByFolder = new Map<string, readonly Tsconfig[]>();
  readonly #projects = new Map<string, Project>();
  readonly #projectsByFile = new Map<string, Project>();
  readonly #members = new Map<Project, ReadonlySet<string>>();
  readonly #roots = new Map<string, boolean>();
  readonly #smallFolders = new Map<string, boolean>();

  constructor(files: Files, lintRoot: string) {
    this.#files = files;
    this.#lintRoot = lintRoot;
    this.authorship = new Authorship(files);
    this.gitignore = new Gitignore(files);
    this.packages = new WorkspacePackages(files);
  }

  projectOf(file: string): Project {
    return memo(this.#projectsByFile, file, () => {
      const config = this.#configIncluding(file);
      return config ? this.#project(path.dirname(config.file), config) : this.#projectOfStray(file);
    });
  }

  /** A project of one file and what it imports. */
  alone(file: string): Project {
    return this.#project(file, undefined);
  }

  /** The files that a project's program starts from. What they import comes with them. */
  membersOf(project: Project): ReadonlySet<string> {
    return memo(this.#members, project, () => {
      const { root, config } = project;
      if (this.#files.kindOf(root) !== 'folder') return new Set([root]);
      const included = config ? [...config.included].filter((file) => !this.#isBuilt(config, file)) : [];
      const nearby = walk(this.#files, root, (entry, kind) =>
        kind === 'file'
          ? isSource(entry) && !config?.included.has(entry) && !this.#isSetApart(entry, kind)
          : !this.#isRoot(entry) && !this.#isSetApart(entry, kind),
      );
      const strays = [...nearby].filter(
        (file) => this.#files.realPathOf(file) === file && this.projectOf(file) === project,
      );
      return new Set([...included, ...strays]);
    });
  }

  configAt(file: string): Tsconfig | undefined {
    if (this.#files.kindOf(file) !== 'file') return undefined;
    return memo(this.#configs, file, () => readTsconfig(this.#files, file));
  }

  /** The configs that a config references, directly or not. */
  referencedBy(config: Tsconfig): Tsconfig[] {
    const reached = new Set(config.references);
    for (const file of reached) for (const reference of this.configAt(file)?.references ?? []) reached.add(reference);
    return [...reached].flatMap((file) => this.configAt(file) ?? []);
  }

  #project(root: string, config: Tsconfig | undefined): Project {
    return memo(this.#projects, config?.file ?? root, () => ({ root, config }));
  }

  #configIncluding(file: string): Tsconfig | undefined {
    for (const folder of ancestors(path.dirname(file))) {
      const config = this.#configsOf(folder).find((it) => it.included.has(file) && !this.#isBuilt(it, file));
      if (config || this.#has(folder, '.git')) return config;
    }
    return undefined;
  }

  /** A folder's own config, and then those that it refers to, directly or not. */
  #configsOf(folder: string): readonly Tsconfig[] {
    return memo(this.#configsByFolder, folder, () => {
      const name = this.#isRoot(folder) ? CONFIG_NAMES.find((it) => this.#has(folder, it)) : undefined;
      const own = name === undefined ? undefined : this.configAt(path.join(folder, name));
      return own ? [...new Set([own, ...this.referencedBy(own)])] : [];
    });
  }

  /** A file that no config includes joins the nearest config or package, unless it is set apart from it. */
  #projectOfStray(file: string): Project {
    if (!isSource(file) || this.#isSetApart(file, 'file')) return this.alone(file);
    const folders: string[] = [];
    for (const folder of ancestors(path.dirname(file))) {
      if (this.#isRoot(folder)) return this.#project(folder, this.#configNear(folder, file));
      if (isCatchAll(folder)) break;
      folders.push(folder);
      if (this.#isSetApart(folder, 'folder')) break;
    }
    let widest: string | undefined;
    for (const folder of folders) {
      if (!this.#isSmall(folder)) break;
      widest = folder;
      if (folder === this.#lintRoot) break;
    }
    return widest === undefined ? this.alone(file) : this.#project(widest, undefined);
  }

  /** Of several configs in one folder, the one whose sources lie around the file. */
  #configNear(folder: string, file: string): Tsconfig | undefined {
    const configs = this.#configsOf(folder).filter((config) => path.dirname(config.file) === folder);
    const surrounds = ({ parsed }: Tsconfig) =>
      Object.keys(parsed.wildcardDirectories ?? {}).some((sources) => contains(toNative(sources), file));
    return configs.find(surrounds) ?? configs[0];
  }

  #isRoot(folder: string): boolean {
    return memo(this.#roots, folder, () => {
      return ROOT_MARKERS.some((name) => this.#has(folder, name)) && (!isCatchAll(folder) || this.#isSmall(folder));
    });
  }

  /** Ignored files and build output are no context for the sources: they would double the work and add no caller. */
  #isSetApart(entry: string, kind: EntryKind): boolean {
    return this.gitignore.skips(entry, kind) || (kind === 'folder' && this.#isOutput(entry));
  }

  #isOutput(folder: string): boolean {
    return OUTPUT_FOLDER.test(path.basename(folder)) && this.#isRoot(path.dirname(folder));
  }

  /** A config without `include` takes in its own build output too. */
  #isBuilt(config: Tsconfig, file: string): boolean {
    const root = path.dirname(config.file);
    if (!(isJavaScript(file) || isDeclaration(file)) || !contains(root, file)) return false;
    return descent(root, file).some((step) =>
      isJavaScript(file) ? this.#isSetApart(step, step === file ? 'file' : 'folder') : this.#isOutput(step),
    );
  }

  #isSmall(folder: string): boolean {
    return memo(this.#smallFolders, folder, () => {
      let entries = 0;
      const sources = walk(this.#files, folder, (entry, kind) => {
        if (++entries > MAX_LOOSE_ENTRIES) return false;
        return (kind === 'folder' || isSource(entry)) && !this.gitignore.skips(entry, kind);
      });
      let count = 0;
      while (count <= MAX_LOOSE_SOURCES && !sources.next().done) count++;
      return count <= MAX_LOOSE_SOURCES && entries <= MAX_LOOSE_ENTRIES;
    });
  }

  #has(folder: string, name: string): boolean {
    return this.#files.kindOf(path.join(folder, name)) !== undefined;
  }
}
