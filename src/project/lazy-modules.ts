import type ts from 'typescript';
import { wordsIn, type Module } from '../analysis/syntax/codebase.js';
import type { Files } from './files.js';
import type { Imports } from './imports.js';
import { entry as memo } from '../base/memo.js';
import { VENDORED_PATH } from '../base/vendored.js';
import type { Parsed } from './parse.js';
import { isComponent, isDeclaration, isDependency, toNative, toSlashes } from './paths.js';
import { findSpecifiers } from './specifiers.js';

interface Host {
  readonly files: Files;
  readonly imports: Imports;
  parse(file: string): Parsed;
}

/** What has been worked out from one text of one file. */
interface Entry {
  readonly module: Module;
  /** The own file that each specifier leads to, if any. */
  readonly targets: Map<string, string | undefined>;
}

export const isOwn = (file: string): boolean =>
  !isDeclaration(file) && !isDependency(file) && !VENDORED_PATH.test(file) && !file.endsWith('.json');

/** A project's files, known by their text alone. A module lasts as long as its text, and so does all that is noted about it. */
export class LazyModules {
  readonly #host: Host;
  readonly #entries = new Map<string, Entry>();
  /** These point to other modules, so any change ends them. */
  readonly #imports = new Map<string, ReadonlyMap<string, Module | undefined>>();

  constructor(host: Host) {
    this.#host = host;
  }

  at(file: string): Module {
    return this.#entryOf(file).module;
  }

  importedBy(importer: ts.SourceFile, specifier: string): Module | undefined {
    return this.#imported(toNative(importer.fileName), specifier);
  }

  /** Forgets the modules whose text has changed, and tells whether there were any. */
  dropChanged(): boolean {
    const changed = [...this.#entries].filter(([file, { module }]) => module.text !== this.#textOf(file));
    for (const [file] of changed) this.#entries.delete(file);
    if (changed.length > 0) this.#imports.clear();
    return changed.length > 0;
  }

  #entryOf(file: string): Entry {
    return memo(this.#entries, file, () => {
      const text = this.#textOf(file);
      let specifiers: string[] | undefined;
      let words: ReadonlySet<string> | undefined;
      const link = () => new Map((specifiers ??= findSpecifiers(text)).map((it) => [it, this.#imported(file, it)]));
      const module = {
        fileName: toSlashes(file),
        text,
        imports: () => memo(this.#imports, file, link),
        // A component's translation has names that its text lacks.
        words: () => (words ??= wordsIn(isComponent(file) ? this.#host.parse(file).file.text : text)),
        parse: () => this.#host.parse(file).file,
      };
      return { module, targets: new Map<string, string | undefined>() };
    });
  }

  #imported(file: string, specifier: string): Module | undefined {
    const { imports } = this.#host;
    const target = memo(this.#entryOf(file).targets, specifier, () => {
      const resolved = imports.resolve(specifier, file, imports.formatOf(file))?.resolvedFileName;
      return resolved !== undefined && isOwn(resolved) && !imports.isGenerated(toNative(resolved))
        ? toNative(resolved)
        : undefined;
    });
    return target === undefined ? undefined : this.at(target);
  }

  #textOf(file: string): string {
    return this.#host.files.textOf(file) ?? '';
  }
}
