import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Package } from '../../base/package-json.js';
import { packageName } from '../../project/installation.js';
import { askGit } from '../git.js';
import { relativePath } from '../formats/paths.js';
import { install, installCommandOf, installerOf } from './installer.js';
import { editManifest, type Field, setDependency } from './manifest.js';
import type { Monorepo } from './monorepo.js';
import type { Project } from './project.js';
import { createFile, deleteUnused, type Step } from './step.js';
import { type Tarball, TARBALLS } from './tarball.js';

/** How a package should list one of our two packages. With no `place`, it should not. */
export interface Requirement {
  readonly owner: Package;
  readonly name: string;
  readonly place?: { readonly field: Field; readonly source: Tarball | string };
}

/** The file or folder that a spec such as `file:../a.tgz` names. Yarn leaves the protocol out. */
export function localPathOf({ root }: Package, spec: string | undefined): string | undefined {
  const [, protocol, rest = ''] = /^((?:file|link|portal):)?(.*)$/.exec(spec ?? '') ?? [];
  const isLocal = protocol !== undefined || rest.startsWith('.') || path.isAbsolute(rest) || /^[^:]+\.tgz$/.test(rest);
  return isLocal ? path.resolve(root, rest.replace(/^~(?=\/)/, os.homedir())) : undefined;
}

/** Whether the file is a tarball that `init` wrote. */
export function isOurTarball(file: string | undefined): file is string {
  return file !== undefined && file.endsWith('.tgz') && path.basename(path.dirname(file)) === TARBALLS;
}

export function specsOf({ manifest }: Package, name: string): string[] {
  return [manifest.dependencies?.[name], manifest.devDependencies?.[name]].filter((spec) => spec !== undefined);
}

/** Writes the tarballs, edits the manifests, and has the package manager catch up with all of it in one run. */
export function planRequirements(project: Project, monorepo: Monorepo, requirements: readonly Requirement[]): Step[] {
  const folder = path.join(monorepo.top.root, TARBALLS);
  const tarballs = new Set(
    requirements.flatMap(({ place }) => (typeof place?.source === 'object' ? place.source : [])),
  );
  const missing = [...tarballs].filter(({ name }) => !fs.existsSync(path.join(folder, name)));
  const changes = requirements
    .map(({ owner, name, place }): Change => {
      if (!place) return { owner, name };
      const { field, source } = place;
      const spec =
        typeof source === 'string' ? source : `file:${relativePath(owner.root, path.join(folder, source.name))}`;
      return { owner, name, wanted: { field, spec } };
    })
    .filter((change) => !isMade(change));
  if (changes.length + missing.length === 0) return [];

  const files = [
    ...missing.map(({ name, bytes }) => ({ name, purpose: 'for every install to read', content: bytes() })),
    { name: '.gitignore', purpose: 'so that git never ignores the tarballs', content: '!*.tgz\n' },
    { name: '.npmignore', purpose: 'so that the linter is not packed with your code', content: `${packageName}-*\n` },
  ].map(({ name, ...file }) => ({ ...file, path: path.join(folder, name) }));
  const newFiles = tarballs.size > 0 ? files.filter((file) => !fs.existsSync(file.path)) : [];
  return [
    ...newFiles.map((file) => createFile(project, file)),
    planInstall(project, monorepo, changes),
    ...planRemovals(project, monorepo, changes),
    ...(missing.length > 0 ? adviceOn(project, monorepo, folder) : []),
  ];
}

interface Change {
  readonly owner: Package;
  readonly name: string;
  readonly wanted?: { readonly field: Field; readonly spec: string };
}

function isMade({ owner, name, wanted }: Change): boolean {
  const listed = specsOf(owner, name).length;
  return wanted ? listed === 1 && owner.manifest[wanted.field]?.[name] === wanted.spec : listed === 0;
}

function planInstall(project: Project, { top }: Monorepo, changes: readonly Change[]): Step {
  const installer = installerOf(top);
  const command = `\`${installCommandOf(installer)}\``;
  const told = changes.map((change) => describe(project, change));
  const inWords = (parts: readonly string[]): string => new Intl.ListFormat('en').format(parts);
  const done = inWords([...told.map(([, past]) => past), `ran ${command}`]);
  return {
    kind: 'change',
    todo: `${inWords([...told.map(([future]) => future), `run ${command}`])}.`,
    done: `${done.charAt(0).toUpperCase()}${done.slice(1)}.`,
    apply() {
      const undos: (() => void)[] = [];
      try {
        for (const { owner, name, wanted } of changes) {
          undos.unshift(
            editManifest(owner, (fields) => {
              setDependency(fields, name, wanted);
            }),
          );
        }
        install(top, installer);
      } catch (error) {
        // A manifest that is ahead of its lock file would pass for done on the next run.
        for (const undo of undos) undo();
        throw error;
      }
    },
  };
}

function describe(project: Project, { owner, name, wanted }: Change): [future: string, past: string] {
  const where =
    owner.root === project.root ? '' : ` in ${relativePath(project.root, path.join(owner.root, 'package.json'))}`;
  const both = (future: string, past: string, rest: string): [string, string] => [
    `${future} ${name}${rest}${where}`,
    `${past} ${name}${rest}${where}`,
  ];
  if (!wanted) return both('remove', 'removed', '');
  const listed = specsOf(owner, name).length;
  if (listed === 0) return both('add', 'added', ` to "${wanted.field}"`);
  const isMoved = listed > 1 || owner.manifest[wanted.field]?.[name] === undefined;
  return isMoved ? both('move', 'moved', ` to "${wanted.field}"`) : both('point', 'pointed', ` at ${TARBALLS}/`);
}

/** The tarballs of ours that no package lists once the changes are made. */
function planRemovals(project: Project, { top, members }: Monorepo, changes: readonly Change[]): Step[] {
  const pathsOf = (owner: Package, specs: readonly (string | undefined)[]) => specs.map((it) => localPathOf(owner, it));
  const before = changes.flatMap(({ owner, name }) => pathsOf(owner, specsOf(owner, name)));
  const after = [top, ...members].flatMap((owner) =>
    changes.flatMap(({ name }) => {
      const change = changes.find((it) => it.owner.root === owner.root && it.name === name);
      return pathsOf(owner, change ? [change.wanted?.spec] : specsOf(owner, name));
    }),
  );
  const unused = [...new Set(before)]
    .filter(isOurTarball)
    .filter((file) => !after.includes(file) && fs.existsSync(file));
  return unused.map((file) => deleteUnused(project, file));
}

function adviceOn(project: Project, { top, members }: Monorepo, folder: string): Step[] {
  const name = relativePath(project.root, folder);
  const text = `Commit ${name}/ with package.json and the lock file. In a Dockerfile, copy it before the install.`;
  const isIgnored = askGit(top.root, ['check-ignore', `${TARBALLS}/`]) !== undefined;
  const steps: Step[] = [
    isIgnored
      ? { kind: 'advice', text: `${text} Git ignores that folder, so use:`, lines: [`git add --force ${name}`] }
      : { kind: 'advice', text },
  ];
  if (members.length > 0 && installerOf(top) === 'Yarn 1') {
    steps.push({
      kind: 'advice',
      text: "Yarn 1 finds a tarball only from the workspace's root, so install a clone there.",
    });
  }
  return steps;
}
