import { availabilityOf, type Package } from '../../base/package-json.js';
import { LIBRARY, SHIPPED } from '../../fix/imports/specifier.js';
import { packageName } from '../../project/installation.js';
import { libraryTarball } from './bundled.js';
import { planImports } from './imports.js';
import type { Plan } from './packages.js';
import type { Project } from './project.js';
import { isOurTarball, localPathOf, specsOf } from './requirements.js';
import type { Sources } from './sources.js';

/** Makes the library a production dependency of a package, from the copy inside this one. */
export function planDependency(project: Project, sources: Sources, owner: Package): Plan {
  const [spec] = specsOf(owner, LIBRARY);
  // A copy that the user chose stays their choice, and only moves out of the dev dependencies.
  const isChosen = spec !== undefined && !isOurTarball(localPathOf(owner, spec));
  const isPeer = owner.manifest.peerDependencies?.[LIBRARY] !== undefined;
  const place = { field: 'dependencies', source: isChosen ? spec : libraryTarball() } as const;
  const hasLinter = availabilityOf(owner.manifest, packageName) === 'production';
  return {
    before: [],
    requirements: isPeer ? [] : [{ owner, name: LIBRARY, place }],
    after: hasLinter ? [] : planImports(project, sources, owner, [SHIPPED], () => LIBRARY).steps,
    mode: 'dependency',
  };
}
