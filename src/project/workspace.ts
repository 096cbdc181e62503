import { Compilation } from './compilation.js';
import { Files } from './files.js';
import { Layout, type Project } from './layout.js';
import { isDeclaration } from './paths.js';
import { Sources } from './sources.js';

/** A program and its checker can take hundreds of megabytes, so only those used last are kept. */
const WARM_PROJECTS = 6;

/** The projects around a lint root, and their programs. */
export class Workspace {
  readonly files = new Files();
  readonly root: string;
  readonly #sources = new Sources(this.files);
  /** The one used last comes last. */
  readonly #compilations = new Map<Project, Compilation>();
  #layout: Layout | undefined;
  #layoutVersion = 0;

  constructor(root: string) {
    this.root = this.files.realPathOf(root);
  }

  get layout(): Layout {
    if (!this.#layout || this.#layoutVersion !== this.files.layoutVersion) {
      this.#layout = new Layout(this.files, this.root);
      this.#layoutVersion = this.files.layoutVersion;
      this.#compilations.clear();
    }
    return this.#layout;
  }

  compilationOf(project: Project): Compilation {
    const { layout } = this;
    const compilation = this.#compilations.get(project) ?? new Compilation(this.files, layout, this.#sources, project);
    this.#compilations.delete(project);
    this.#compilations.set(project, compilation);
    const [oldest] = this.#compilations.keys();
    if (oldest && this.#compilations.size > WARM_PROJECTS) this.release(oldest);
    return compilation;
  }

  /** Frees a project's program. Declarations stay parsed, as the next project is likely to use the same libraries. */
  release(project: Project): void {
    this.#compilations.delete(project);
    const warm = [...this.#compilations.values()];
    this.#sources.keepOnly((file) => isDeclaration(file) || warm.some((compilation) => compilation.uses(file)));
  }
}
