import path from 'node:path';
import ts from 'typescript';
import { internals, parseErrorsOf } from './compiler-internals.js';
import type { Files } from './files.js';
import { toNative, toSlashes } from './paths.js';

export interface Tsconfig {
  readonly file: string;
  readonly parsed: ts.ParsedCommandLine;
  /** The real paths of the files that it includes. */
  readonly included: ReadonlySet<string>;
  readonly references: readonly string[];
  /** Why the config is broken. `parsed` then holds what could be made of it. */
  readonly fault: string | undefined;
  /** The configs that it extends and that are not there, as before an install. */
  readonly missingBases: readonly string[];
}

const CIRCULAR_EXTENDS = 18000;
const ROOT_IS_NO_OBJECT = 5092;
const BASE_NOT_FOUND = [5083, 6053];

/** Unknown options and values are let through: they may belong to a newer TypeScript, and few of them matter here. */
export function readTsconfig(files: Files, file: string): Tsconfig {
  const content = files.read(file);
  const source = ts.parseJsonText(toSlashes(file), content.kind === 'text' ? content.text : '');
  const folder = toSlashes(path.dirname(file));
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, hostOver(files), folder, undefined, source.fileName);
  const error = parseErrorsOf(source)[0] ?? parsed.errors.find(isBreaking);
  return {
    file,
    parsed,
    included: new Set(parsed.fileNames.map((name) => files.realPathOf(toNative(name)))),
    references: (parsed.projectReferences ?? []).map((reference) =>
      toNative(ts.resolveProjectReferencePath(reference)),
    ),
    fault: content.kind === 'refused' ? `${file}: ${content.reason}.` : error && describe(error, file),
    missingBases: parsed.errors
      .filter(({ code }) => BASE_NOT_FOUND.includes(code))
      .map((missing) => /'(.*)'/.exec(messageOf(missing))?.[1] ?? messageOf(missing)),
  };
}

/** Syntax errors, here or in an extended config, have the codes below 2000. */
function isBreaking({ code }: ts.Diagnostic): boolean {
  return code < 2000 || code === CIRCULAR_EXTENDS || code === ROOT_IS_NO_OBJECT;
}

function describe(error: ts.Diagnostic, config: string): string {
  if (!error.file) return `${config}: ${messageOf(error)}`;
  const { line, character } = ts.getLineAndCharacterOfPosition(error.file, error.start ?? 0);
  return `${[toNative(error.file.fileName), line + 1, character + 1].join(':')}: ${messageOf(error)}`;
}

function messageOf(error: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(error.messageText, ' ');
}

function hostOver(files: Files): ts.ParseConfigHost {
  const { useCaseSensitiveFileNames } = ts.sys;
  const realPathOf = (name: string) => toSlashes(files.realPathOf(toNative(name)));
  const entriesOf = (folder: string) => {
    const entries = files.entriesOf(path.resolve(folder));
    const named = (kind: string) => entries.filter((entry) => entry.kind === kind).map(({ name }) => name);
    return { files: named('file'), directories: named('folder') };
  };
  return {
    useCaseSensitiveFileNames,
    fileExists: (name) => files.kindOf(toNative(name)) === 'file',
    readFile: (name) => files.textOf(toNative(name)),
    realpath: realPathOf,
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      internals.matchFiles(
        folder,
        extensions,
        excludes,
        includes,
        useCaseSensitiveFileNames,
        folder,
        depth,
        entriesOf,
        realPathOf,
      ),
  };
}
