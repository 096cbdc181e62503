import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Span } from '../../engine/result.js';
import { ancestors, toSlashes } from '../../project/paths.js';
import { printablePath } from './escape.js';

/** Code hosts resolve paths from the top of the repository, wherever in it the command ran. */
export function repositoryRoot(cwd: string): string {
  return [...ancestors(cwd)].find((folder) => existsSync(path.join(folder, '.git'))) ?? cwd;
}

/** With forward slashes on every platform. */
export function relativePath(from: string, filePath: string): string {
  return toSlashes(path.relative(from, filePath));
}

/** As editors and terminals link to it: `src/grid.ts:12:5`. */
export function placeName(from: string, filePath: string, { line, column }: Span): string {
  return printablePath([relativePath(from, filePath), line, column].join(':'));
}

/** A relative path as part of a URI. */
export function uriPath(name: string): string {
  return name.split('/').map(encodeURIComponent).join('/');
}
