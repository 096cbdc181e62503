import fs from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';
import { realPathOnDisk } from '../project/disk.js';
import { ancestors, isCatchAll } from '../project/paths.js';

/** The real path behind a `file:` URI, which is the engine's name for a file however it was reached. */
export function pathOfUri(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? realPath(path.resolve(parsed.fsPath)) : undefined;
}

/** Also for a file that is not saved yet, or is deleted. */
function realPath(filePath: string): string {
  const parent = path.dirname(filePath);
  if (parent === filePath) return filePath;
  return realPathOnDisk(filePath) ?? path.join(realPath(parent), path.basename(filePath));
}

/** The nearest folder above a file that holds a package or a TypeScript project. */
export function projectRootOf(filePath: string): string | undefined {
  const isRoot = (folder: string): boolean =>
    !isCatchAll(folder) && ['package.json', 'tsconfig.json'].some((name) => fs.existsSync(path.join(folder, name)));
  return [...ancestors(path.dirname(filePath))].find(isRoot);
}
