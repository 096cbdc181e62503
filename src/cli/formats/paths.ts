import { existsSync } from 'node:fs';
import path from 'node:path';

/** Code hosts resolve paths from the top of the repository, wherever in it the command ran. */
export function repositoryRoot(cwd: string): string {
  for (let directory = cwd; ; directory = path.dirname(directory)) {
    if (existsSync(path.join(directory, '.git'))) return directory;
    if (directory === path.dirname(directory)) return cwd;
  }
}

/** With forward slashes on every platform. */
export function relativePath(from: string, filePath: string): string {
  return path.relative(from, filePath).split(path.sep).join('/');
}
