import fs from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';

/** The real path behind a `file:` URI, which is how TypeScript names a file that it reaches through a link. */
export function pathOfUri(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? realPath(path.resolve(parsed.fsPath)) : undefined;
}

/** Also for a file that is not saved yet, or is deleted. */
function realPath(filePath: string): string {
  try {
    return fs.realpathSync.native(filePath);
  } catch {
    const parent = path.dirname(filePath);
    return parent === filePath ? filePath : path.join(realPath(parent), path.basename(filePath));
  }
}

export function contains(folder: string, filePath: string): boolean {
  return filePath.startsWith(path.join(folder, path.sep));
}

/** The nearest folder above a file that holds a package or a TypeScript project. */
export function projectRootOf(filePath: string): string | undefined {
  const folder = path.dirname(filePath);
  if (folder === filePath) return undefined;
  const isRoot = ['package.json', 'tsconfig.json'].some((name) => fs.existsSync(path.join(folder, name)));
  return isRoot ? folder : projectRootOf(folder);
}
