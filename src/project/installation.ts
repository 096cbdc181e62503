import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

function findPackageRoot(folder: string): string {
  if (fs.existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder) return folder;
  return findPackageRoot(path.dirname(folder));
}

/** The folder of this package, whether it runs from its sources or from its bundles. */
export const packageRoot = findPackageRoot(path.dirname(fileURLToPath(import.meta.url)));

export const { name: packageName, version: packageVersion } = JSON.parse(
  fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'),
) as { name: string; version: string };

export function ruleDocsUrl(ruleName: string): string {
  return pathToFileURL(path.join(packageRoot, 'docs', 'rules', `${ruleName}.md`)).href;
}
