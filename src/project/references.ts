import path from 'node:path';
import type ts from 'typescript';
import type { Files } from './files.js';
import { contains, toNative } from './paths.js';
import type { Tsconfig } from './tsconfig.js';

const DECLARATION = /\.d\.([cm]?)ts$/;

/** Where one referenced project writes its declarations, and where their sources are. */
interface Output {
  readonly folder: string;
  readonly sources: string;
  readonly config: Tsconfig;
}

/** The outputs of the projects that a config references. They stand for their sources, whether they were built or not. */
export class ReferencedOutputs {
  readonly #files: Files;
  readonly #outputs: readonly Output[];

  constructor(files: Files, referenced: readonly Tsconfig[]) {
    this.#files = files;
    this.#outputs = referenced.flatMap((config) => {
      const { declarationDir, outDir, rootDir = path.dirname(config.file) } = config.parsed.options;
      const folder = declarationDir ?? outDir;
      const real = (name: string): string => files.realPathOf(toNative(name));
      return folder === undefined ? [] : { folder: real(folder), sources: real(rootDir), config };
    });
  }

  /** The source that a declaration file is, or would be, built from. */
  sourceOf(file: string): string | undefined {
    if (this.#outputs.length === 0 || !DECLARATION.test(file)) return undefined;
    const real = this.#files.realPathOf(file);
    return this.#outputs
      .filter(({ folder }) => contains(folder, real))
      .flatMap(({ folder, sources, config }) =>
        ['.$1ts', '.tsx', '.$1js', '.jsx']
          .map((extension) => path.join(sources, path.relative(folder, real)).replace(DECLARATION, extension))
          .filter((source) => config.included.has(source)),
      )[0];
  }

  /** A host for which the outputs exist. */
  over<Host extends ts.ModuleResolutionHost>(host: Host): Host {
    if (this.#outputs.length === 0) return host;
    const isOnTheWay = (name: string): boolean => {
      const real = this.#files.realPathOf(path.resolve(name));
      return this.#outputs.some(({ folder }) => contains(folder, real) || contains(real, folder));
    };
    return {
      ...host,
      fileExists: (name) => host.fileExists(name) || this.sourceOf(toNative(name)) !== undefined,
      directoryExists: (name) => host.directoryExists?.(name) === true || isOnTheWay(name),
    };
  }
}
