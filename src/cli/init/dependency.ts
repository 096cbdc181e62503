import { availabilityOf, type Package } from '../../base/package-json.js';
import { VENDORED_PATH } from '../../base/vendored.js';
import { LIBRARY, SHIPPED } from '../../fix/imports/specifier.js';
import { packageName } from '../../project/installation.js';
import { findSpecifiers } from '../../project/specifiers.js';
import { dialectOfCopy, libraryTarball } from './bundled.js';
import { planImports } from './imports.js';
import type { Plan } from './packages.js';
import type { Project } from './project.js';
import { isOurTarball, localPathOf, specsOf } from './requirements.js';
import type { Sources } from './sources.js';
import { deleteUnused } from './step.js';

/** Makes the library a production dependency of a package, from the copy inside this one. */
export function planDependency(project: Project, sources: Sources, owner: Package): Plan {
  const [spec] = specsOf(owner, LIBRARY);
  // A copy that the user chose stays their choice, and only moves out of the dev dependencies.
  const isChosen = spec !== undefined && !isOurTarball(localPathOf(owner, spec));
  const isPeer = owner.manifest.peerDependencies?.[LIBRARY] !== undefined;
  const place = { field: 'dependencies', source: isChosen ? spec : libraryTarball() } as const;
  const hasLinter = availabilityOf(owner.manifest, packageName) === 'production';
  const toCopies = sources
    .filesOf(owner)
    .flatMap((file) => findSpecifiers(sources.workspace.files.textOf(file) ?? ''))
    .filter((specifier) => VENDORED_PATH.test(specifier));
  const outdated = [...(hasLinter ? [] : [SHIPPED]), ...new Set(toCopies)];
  const { steps, leftovers } = planImports(project, sources, owner, outdated, () => LIBRARY);
  const isOurs = (copy: string) => dialectOfCopy(copy, sources.workspace.files.textOf(copy) ?? '') !== undefined;
  const unused = leftovers.length > 0 ? [] : sources.copiesOf(owner).filter(isOurs);
  return {
    before: [],
    requirements: isPeer ? [] : [{ owner, name: LIBRARY, place }],
    after: [...steps, ...unused.map((copy) => deleteUnused(project, copy))],
    mode: 'dependency',
  };
}
