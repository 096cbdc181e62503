import path from 'node:path';
import type { Package } from '../../base/package-json.js';
import { packageName, packageRoot } from '../../project/installation.js';
import { contains } from '../../project/paths.js';
import { askGit } from '../git.js';
import type { Monorepo } from './monorepo.js';
import { isOurTarball, localPathOf, type Requirement, specsOf } from './requirements.js';
import { packTarball, type Tarball } from './tarball.js';

/**
 * Brings the linter into the repository for each package that installs it from a path that a clone would lack.
 * `isDevOnly` tells the packages whose users must not be asked to install it.
 */
export function linterRequirements({ top, members }: Monorepo, isDevOnly: (owner: Package) => boolean): Requirement[] {
  let tarball: Tarball | undefined;
  return [top, ...members].flatMap((owner): Requirement[] => {
    const [spec] = specsOf(owner, packageName);
    const local = localPathOf(owner, spec);
    if (spec === undefined || local === undefined) return [];
    const inProduction = owner.manifest.dependencies?.[packageName] !== undefined && !isDevOnly(owner);
    const source = isInClones(top, spec, local) ? spec : (tarball ??= packTarball(packageRoot));
    return [{ owner, name: packageName, place: { field: inProduction ? 'dependencies' : 'devDependencies', source } }];
  });
}

function isInClones({ root }: Package, spec: string, local: string): boolean {
  if (path.isAbsolute(spec.replace(/^\w{2,}:/, '')) || spec.includes('~/')) return false;
  if (isOurTarball(local) && contains(root, local)) return true;
  const repository = path.resolve(askGit(root, ['rev-parse', '--show-toplevel']) ?? root);
  return contains(repository, local) && askGit(root, ['check-ignore', local]) === undefined;
}
