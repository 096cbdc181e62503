import type ts from 'typescript';
import type { Content } from './encoding.js';
import type { Files } from './files.js';
import { parse, type ModuleFormat, type Parsed } from './parse.js';

interface Source extends Parsed {
  readonly content: Content;
  readonly format: ModuleFormat;
}

/** Parsed files, which programs share with each other and with their successors. */
export class Sources {
  readonly #files: Files;
  /** Projects may see one file in different formats. */
  readonly #variants = new Map<string, readonly Source[]>();

  constructor(files: Files) {
    this.#files = files;
  }

  get(file: string, format: ModuleFormat): Parsed {
    const content = this.#files.read(file);
    const current = this.#variants.get(file)?.filter((source) => isSameContent(source.content, content)) ?? [];
    const known = current.find((it) => it.format.implied === format.implied && it.format.isForced === format.isForced);
    if (known) return known;
    const source = { ...parse(file, content, format), content, format };
    this.#variants.set(file, [...current, source]);
    return source;
  }

  /** Whether a tree still stands for its file's content. */
  isCurrent(file: string, tree: ts.SourceFile): boolean {
    const source = this.#variants.get(file)?.find((it) => it.file === tree);
    return source !== undefined && isSameContent(source.content, this.#files.read(file));
  }

  keepOnly(isNeeded: (file: string) => boolean): void {
    for (const file of this.#variants.keys()) if (!isNeeded(file)) this.#variants.delete(file);
  }
}

function isSameContent(a: Content, b: Content): boolean {
  return a === b || (a.kind === 'text' && b.kind === 'text' && a.text === b.text);
}
