import path from 'node:path';
import type { Files } from '../project/files.js';
import { packageName } from '../project/installation.js';
import { manifestsAbove } from './manifest.js';
import { isRecord } from './rule-settings.js';

const PRODUCTION_FIELDS = ['dependencies', 'peerDependencies', 'optionalDependencies'];

/** The package that a fix has made a file import, if a production install would leave it out. */
export function newDevDependency(
  files: Files,
  realPath: string,
  output: string,
  importFrom: string | undefined,
): string | undefined {
  const imports = (text: string, specifier: string) =>
    text.includes(`'${specifier}'`) || text.includes(`"${specifier}"`);
  const before = files.textOf(realPath) ?? '';
  const candidates = importFrom === undefined ? ['hashset-core', `${packageName}/core`] : [importFrom];
  const added = candidates.find((specifier) => imports(output, specifier) && !imports(before, specifier));
  const name = added && /^(?:@[^/]+\/)?[^/]+/.exec(added)?.[0];
  if (!name) return undefined;

  for (const { fields } of manifestsAbove(files, path.dirname(realPath))) {
    const isIn = (field: string) => isRecord(fields[field]) && Object.hasOwn(fields[field], name);
    if (PRODUCTION_FIELDS.some(isIn)) return undefined;
    if (isIn('devDependencies')) return name;
  }
  return undefined;
}
