import path from 'node:path';
import picomatch from 'picomatch';
import { entry as memo } from '../base/memo.js';
import type { Content } from './encoding.js';
import type { Files } from './files.js';
import { signOfGenerator } from './generated.js';
import { toSlashes } from './paths.js';

/** A line of a .gitattributes file that speaks of `linguist-generated`. */
interface Attribute {
  matches(file: string): boolean;
  /** Undefined for `!linguist-generated`, which takes back what earlier lines said. */
  readonly isGenerated: boolean | undefined;
}

const LINE = /^\s*(?:"((?:[^"\\]|\\.)*)"|([^#\s]\S*))(?:\s.*)?\s([-!]?)linguist-generated(?:=(\S*))?(?:\s|$)/;
const AS_GIT = { dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true, strictSlashes: true };

/** Tells the files that a tool wrote from those that people did, for one layout of the files. */
export class Authorship {
  readonly #files: Files;
  readonly #inForce = new Map<string, readonly Attribute[]>();

  constructor(files: Files) {
    this.#files = files;
  }

  /** Why a file is taken to be a tool's, if it is. `-linguist-generated` overrules whatever its content suggests. */
  whyGenerated(file: string, content?: Content): string | undefined {
    const isGenerated = this.#attributesIn(path.dirname(file)).findLast((it) => it.matches(file))?.isGenerated;
    if (isGenerated === undefined) return signOfGenerator(file, content ?? this.#files.read(file));
    return isGenerated ? '.gitattributes marks it as linguist-generated' : undefined;
  }

  /** The nearest last, as it has the last word. */
  #attributesIn(folder: string): readonly Attribute[] {
    return memo(this.#inForce, folder, () => {
      const parent = path.dirname(folder);
      const isTop = parent === folder || this.#files.kindOf(path.join(folder, '.git')) !== undefined;
      const own = (isTop ? ['.gitattributes', '.git/info/attributes'] : ['.gitattributes']).flatMap((name) =>
        attributesOf(this.#files.textOf(path.join(folder, name)) ?? '', folder),
      );
      return isTop ? own : [...this.#attributesIn(parent), ...own];
    });
  }
}

/** Unlike in .gitignore, a pattern that matches a folder says nothing of the files in it. */
function attributesOf(text: string, folder: string): Attribute[] {
  return text.split('\n').flatMap((line) => {
    const [, quoted, pattern = quoted, sign, value] = LINE.exec(line) ?? [];
    if (!pattern || pattern === '/' || pattern.startsWith('./')) return [];
    const matches = picomatch(pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`, AS_GIT);
    return {
      matches: (file: string) => matches(toSlashes(file.slice(folder.length)).replace(/^\//, '')),
      isGenerated: sign === '!' ? undefined : sign === '' && value !== 'false',
    };
  });
}
