// The entry of dist/own-programs.cjs, which the plugin loads only when the parser brings no program.
import path from 'node:path';
import type ts from 'typescript';
import type { Codebase } from '../analysis/syntax/index.js';
import { isReadable } from '../project/parse.js';
import { Workspace } from '../project/workspace.js';

export interface OwnProgram {
  readonly codebase: Codebase;
  readonly file: ts.SourceFile;
}

/** In a run over many files, looking for changes on disk may take this share of the time. */
const POLLING_SHARE = 0.05;

/** Programs for the text that ESLint is linting, in the context of the project as it is on disk. */
export class OwnPrograms {
  readonly #workspace: Workspace;
  readonly #lintedSincePoll = new Set<string>();
  #nextPoll = 0;
  #overlaid: string | undefined;

  constructor(cwd: string) {
    this.#workspace = new Workspace(cwd);
  }

  /**
   * Undefined for text that TypeScript cannot read, or that is past a limit. A fragment, such as a code block in
   * Markdown, belongs to no project.
   */
  programFor(filename: string, text: string, isFragment: boolean): OwnProgram | undefined {
    const workspace = this.#workspace;
    this.#pollIfDue(filename);
    const filePath = workspace.files.realPathOf(path.resolve(workspace.root, filename));
    // ESLint does not say when an editor drops its unsaved text, so an overlay lasts only until the next file.
    if (this.#overlaid !== undefined && this.#overlaid !== filePath) workspace.files.clearOverlay(this.#overlaid);
    workspace.files.setOverlay((this.#overlaid = filePath), text);

    const { layout } = workspace;
    const compilation = workspace.compilationOf(isFragment ? layout.alone(filePath) : layout.projectOf(filePath));
    const parsed = compilation.parse(filePath);
    return isReadable(parsed) ? { codebase: compilation.codebase(), file: parsed.file } : undefined;
  }

  /** Nothing tells a rule that other files have changed. A file that comes round again is the sign of an editor. */
  #pollIfDue(filename: string): void {
    const start = performance.now();
    if (start >= this.#nextPoll || this.#lintedSincePoll.has(filename)) {
      this.#workspace.files.poll();
      this.#lintedSincePoll.clear();
      this.#nextPoll = start + (performance.now() - start) / POLLING_SHARE;
    }
    this.#lintedSincePoll.add(filename);
  }
}
