import { posix } from 'node:path';
import ts from 'typescript';
import { isBundler } from '../../analysis/models/toolchains.js';
import type { Codebase } from '../../analysis/syntax/codebase.js';
import { foldersAbove, manifestIn, packagesNamedAbove } from '../../analysis/syntax/manifests.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';

/** A `<script src>` of an HTML page. */
export interface ScriptTag {
  /** The loaded file's name, less its folder and its extension, which a build may change. */
  readonly name: string;
  readonly isModule: boolean;
}

/** The pages in a file's folder, and in those above it in its package. */
function pagesAround(codebase: Codebase, file: ts.SourceFile): string[] {
  const folders = foldersAbove(file);
  const root = folders.findIndex((folder) => manifestIn(codebase, folder));
  return folders
    .slice(0, Math.max(root, 0) + 1)
    .flatMap((folder) => ts.sys.readDirectory(folder, ['.html', '.htm'], undefined, undefined, 1))
    .flatMap((page) => codebase.textOf(page) ?? []);
}

function tagsIn(page: string): ScriptTag[] {
  return (page.match(/<script\s[^>]*>/gi) ?? []).map((tag) => ({
    name: posix.parse(/\ssrc\s*=\s*["']?([^"'\s?#>]+)/i.exec(tag)?.[1] ?? '').name,
    isModule: /\stype\s*=\s*["']?module\b/i.test(tag),
  }));
}

export function tagsThatLoad(codebase: Codebase, file: ts.SourceFile): ScriptTag[] {
  const { name } = posix.parse(file.fileName);
  return pagesAround(codebase, file)
    .flatMap(tagsIn)
    .filter((tag) => tag.name === name);
}

/** Whether a browser loads a module as it is written, and has no import map that names a package. */
export function isServedUnbundled(
  { codebase, modules }: ProgramIndex,
  file: ts.SourceFile,
  specifier: string,
): boolean {
  if (specifier.startsWith('.') || packagesNamedAbove(codebase, file).some(isBundler)) return false;
  const tags = pagesAround(codebase, file)
    .filter((page) => !page.includes(`"${specifier}"`))
    .flatMap(tagsIn);
  const entries = new Set(tags.filter(({ isModule }) => isModule).map(({ name }) => name));
  const connected = entries.size > 0 ? [file, ...modules.componentOf(file).modules] : [];
  return connected.some(({ fileName }) => entries.has(posix.parse(fileName).name));
}
