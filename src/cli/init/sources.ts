import path from 'node:path';
import type ts from 'typescript';
import { specifiersOf } from '../../analysis/syntax/exports.js';
import { entry as memo } from '../../base/memo.js';
import { ownerOf, type Package } from '../../base/package-json.js';
import { VENDORED_PATH } from '../../base/vendored.js';
import { Engine } from '../../engine/engine.js';
import { LIBRARY, SHIPPED } from '../../fix/imports/specifier.js';
import type { Compilation } from '../../project/compilation.js';
import { OUTPUT_FOLDER } from '../../project/layout.js';
import { isSource, toNative } from '../../project/paths.js';
import { quotes } from '../../project/specifiers.js';
import type { Tsconfig } from '../../project/tsconfig.js';
import { UserError } from '../../project/user-error.js';
import { walk } from '../../project/walk.js';
import { Workspace } from '../../project/workspace.js';
import { Progress } from '../progress.js';

/** What `init` needs to know of the code in a monorepo's packages. */
export class Sources {
  readonly workspace: Workspace;
  readonly engine: Engine;
  readonly #byPackage = new Map<string, string[]>();

  constructor(root: string) {
    this.workspace = new Workspace(root);
    this.engine = new Engine({ cwd: root });
  }

  /** A package's own code, less what it builds and the packages inside it. */
  filesOf(owner: Package): string[] {
    const { authorship } = this.workspace.layout;
    return this.#allOf(owner).filter(
      (file) => !VENDORED_PATH.test(file) && authorship.whyGenerated(file) === undefined,
    );
  }

  /** The vendored copies of the library in a package, with their declarations. */
  copiesOf(owner: Package): string[] {
    return this.#allOf(owner).filter((file) => VENDORED_PATH.test(file));
  }

  compilationOf(file: string): Compilation {
    return this.workspace.compilationOf(this.workspace.layout.projectOf(file));
  }

  /** The config that includes the file. */
  configOf(file: string): Tsconfig | undefined {
    const { config } = this.workspace.layout.projectOf(file);
    return config?.included.has(file) ? config : undefined;
  }

  treeOf(file: string): ts.SourceFile {
    return this.compilationOf(file).parse(file).file;
  }

  mentions(file: string, specifiers: readonly string[], text = this.workspace.files.textOf(file) ?? ''): boolean {
    return specifiers.some((specifier) => quotes(text, specifier));
  }

  importsOf(file: string, specifiers: readonly string[]): ts.StringLiteralLike[] {
    if (!this.mentions(file, specifiers)) return [];
    return specifiersOf(this.treeOf(file)).filter(({ text }) => specifiers.includes(text));
  }

  /** The files that import the library as a package, or have a report whose fix would. That takes as long as linting them. */
  *needingLibrary(files: readonly string[]): Generator<string> {
    const progress = new Progress(process.stderr, process.env);
    try {
      for (const file of files) {
        if (this.#needsLibrary(file)) yield file;
        progress.advance(file, files.length);
      }
    } finally {
      progress.clear();
    }
  }

  #needsLibrary(file: string): boolean {
    const specifiers = [LIBRARY, SHIPPED];
    if (this.importsOf(file, specifiers).length > 0) return true;
    try {
      const messages = this.engine.isLintable(file) ? this.engine.lintFile(file).messages : [];
      const edits = messages.flatMap((it) => [...it.edits, ...it.suggestions.flatMap(({ edits }) => edits)]);
      return edits.some(({ text }) => this.mentions(file, specifiers, text));
    } catch (error) {
      // A broken config draws no fix, and the command itself will name it.
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  #allOf({ root }: Package): string[] {
    const { files, layout } = this.workspace;
    return memo(this.#byPackage, root, () => {
      const { outDir } = layout.configAt(path.join(root, 'tsconfig.json'))?.parsed.options ?? {};
      const isOutput = (folder: string): boolean =>
        folder === toNative(outDir ?? '') ||
        (path.dirname(folder) === root && OUTPUT_FOLDER.test(path.basename(folder)));
      const isOtherPackage = (folder: string): boolean =>
        files.kindOf(path.join(folder, 'package.json')) !== undefined && ownerOf(folder)?.root === folder;
      return [
        ...walk(files, root, (entry, kind) => {
          if (kind === 'file')
            return VENDORED_PATH.test(entry) || (isSource(entry) && !layout.gitignore.skips(entry, kind));
          return !layout.gitignore.skips(entry, kind) && !isOutput(entry) && !isOtherPackage(entry);
        }),
      ];
    });
  }
}
