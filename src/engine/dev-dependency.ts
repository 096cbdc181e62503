import path from 'node:path';
import { availabilityOf, ownerOf, packageNameOf } from '../base/package-json.js';
import { LIBRARY, SHIPPED } from '../fix/imports/specifier.js';
import type { Files } from '../project/files.js';
import { quotes } from '../project/specifiers.js';

/**
 * The package that an edit has made a file import, if a production install would leave it out. No automatic fix does that,
 * but `--fix-suggestions` can.
 */
export function newDevDependency(
  files: Files,
  realPath: string,
  output: string,
  importFrom: string | undefined,
): string | undefined {
  const before = files.textOf(realPath) ?? '';
  const candidates = importFrom === undefined ? [LIBRARY, SHIPPED] : [importFrom];
  const added = candidates.find((specifier) => quotes(output, specifier) && !quotes(before, specifier));
  const owner = added === undefined ? undefined : ownerOf(path.dirname(realPath));
  if (added === undefined || !owner) return undefined;

  const name = packageNameOf(added);
  const availability = availabilityOf(owner.manifest, name);
  // A configured name that no manifest lists is a bundler's alias.
  return availability === 'development' || (availability === 'undeclared' && importFrom === undefined)
    ? name
    : undefined;
}
