import path from 'node:path';
import { availabilityOf, type Package } from '../../base/package-json.js';
import { LIBRARY } from '../../fix/imports/specifier.js';
import { relativePath } from '../formats/paths.js';
import { planDependency } from './dependency.js';
import { linterRequirements } from './linter.js';
import { monorepoOf } from './monorepo.js';
import type { Project } from './project.js';
import { isPublishable } from './publishing.js';
import { isOurTarball, localPathOf, planRequirements, type Requirement, specsOf } from './requirements.js';
import { Sources } from './sources.js';
import type { Step } from './step.js';
import { planPrettier, planVendored } from './vendor.js';

/** How one package gets the library. No step leaves its code with an import that does not resolve, should the next fail. */
export interface Plan {
  readonly before: readonly Step[];
  readonly requirements: readonly Requirement[];
  readonly after: readonly Step[];
  readonly mode: 'dependency' | 'vendored' | 'none';
}

/**
 * Makes sure that a clone has the linter, and production the library. At the top of a monorepo that goes for each package
 * that has the library or needs it, since what the top depends on is not deployed or published with them.
 */
export function planPackages(project: Project, vendor: boolean | undefined): Step[] {
  const monorepo = monorepoOf(project);
  const sources = new Sources(monorepo.top.root);
  const isConcerned = (member: Package): boolean => {
    if (specsOf(member, LIBRARY).length + sources.copiesOf(member).length > 0) return true;
    const [first] = sources.needingLibrary(sources.filesOf(member));
    return first !== undefined;
  };
  const owners = [project, ...(project.root === monorepo.top.root ? monorepo.members.filter(isConcerned) : [])];

  const plans = new Map(
    owners.map((owner) => [
      owner.root,
      (vendors(sources, owner, vendor) ? planVendored : planDependency)(project, sources, owner),
    ]),
  );
  const all = [...plans.values()];
  const isVendored = ({ root }: Package): boolean => plans.get(root)?.mode === 'vendored';
  const requirements = [...all.flatMap((plan) => plan.requirements), ...linterRequirements(monorepo, isVendored)];
  const installing = planRequirements(project, monorepo, requirements);
  const isPresent = installing.length === 0 && all.some((plan) => plan.mode === 'dependency');
  return [
    ...all.flatMap((plan) => plan.before),
    ...(owners.some(isVendored) ? planPrettier(project) : []),
    ...installing,
    ...(isPresent ? [{ kind: 'present', text: `${LIBRARY} is a dependency already.` } as const] : []),
    ...all.flatMap((plan) => plan.after),
    ...(vendor === false
      ? []
      : owners.filter((owner) => !isVendored(owner)).flatMap((it) => publishingAdvice(project, it))),
  ];
}

/** A package that is set up stays as it is, unless a flag asks for the change. */
function vendors(sources: Sources, owner: Package, asked: boolean | undefined): boolean {
  if (asked !== undefined) return asked;
  if (sources.copiesOf(owner).length > 0) return true;
  return isPublishable(owner) && availabilityOf(owner.manifest, LIBRARY) !== 'production';
}

function publishingAdvice(project: Project, owner: Package): Step[] {
  const usesTarball = specsOf(owner, LIBRARY).some((spec) => isOurTarball(localPathOf(owner, spec)));
  if (!usesTarball || !isPublishable(owner)) return [];
  const name = relativePath(project.root, path.join(owner.root, 'package.json'));
  const text = `${name} can be published, but its users could not install the tarball of ${LIBRARY}.`;
  return [{ kind: 'advice', text: `${text} If you publish it, run \`hashset-lint init --vendor\` on its folder.` }];
}
