import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { parse } from 'yaml';
import { type Package, packageAt } from '../../base/package-json.js';
import { Files } from '../../project/files.js';
import { isForeign } from '../../project/paths.js';
import { causeOf, UserError } from '../../project/user-error.js';
import { walk } from '../../project/walk.js';
import { relativePath } from '../formats/paths.js';
import { type Project, readManifest } from './project.js';

/** The packages that one install serves. A package that is in no workspace is the top of one with no members. */
export interface Monorepo {
  readonly top: Package;
  readonly members: readonly Package[];
}

export function monorepoOf(project: Project): Monorepo {
  for (const top of project.scope.flatMap((folder) => packageAt(folder) ?? [])) {
    const members = membersOf(top);
    if ([top, ...members].some(({ root }) => root === project.root) && members.length > 0) return { top, members };
  }
  return { top: project, members: [] };
}

function membersOf(top: Package): Package[] {
  const patterns = patternsOf(top).map((pattern) => pattern.replace(/^(!?)\.\//, '$1').replace(/\/$/, ''));
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
  const ignore = patterns.flatMap((pattern) => (pattern.startsWith('!') ? pattern.slice(1) : []));
  const isMember = picomatch(wanted, { ignore });
  const depthOf = (name: string): number => (name.includes('**') ? Infinity : name.split('/').length);
  const deepest = Math.max(0, ...wanted.map(depthOf));
  const manifests = walk(new Files(), top.root, (entry, kind) =>
    kind === 'file'
      ? path.basename(entry) === 'package.json'
      : !isForeign(path.basename(entry)) && depthOf(relativePath(top.root, entry)) <= deepest,
  );
  return [...manifests]
    .map((file) => path.dirname(file))
    .filter((root) => root !== top.root && isMember(relativePath(top.root, root)))
    .map((root) => ({ root, manifest: readManifest(root) }));
}

/** A list in `workspaces`, or under `packages` there or in pnpm's file. */
function patternsOf({ root, manifest }: Package): string[] {
  const listed = readPnpmWorkspace(path.join(root, 'pnpm-workspace.yaml')) ?? manifest.workspaces;
  const patterns = Array.isArray(listed) ? listed : (listed as { packages?: unknown } | null | undefined)?.packages;
  return Array.isArray(patterns) ? patterns.filter((it): it is string => typeof it === 'string' && it !== '') : [];
}

function readPnpmWorkspace(file: string): unknown {
  try {
    return fs.existsSync(file) ? parse(fs.readFileSync(file, 'utf8')) : undefined;
  } catch (error) {
    throw new UserError(`Cannot read ${file}: ${causeOf(error).split('\n')[0] ?? ''}`);
  }
}
