import fs from 'node:fs';
import path from 'node:path';

type Dependencies = Readonly<Record<string, string | undefined>>;

export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly type?: string;
  readonly dependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly optionalDependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean } | undefined>>;
  readonly [field: string]: unknown;
}

export interface Package {
  readonly root: string;
  readonly manifest: PackageJson;
}

/** Each with the command that writes it. */
export const LOCK_FILES = {
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
} as const;

/** The package in a folder, as it is on disk. A manifest that is no JSON object counts as an empty one. */
export function packageAt(root: string): Package | undefined {
  const file = path.join(root, 'package.json');
  if (!fs.existsSync(file)) return undefined;
  try {
    return { root, manifest: { ...(JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '')) as object) } };
  } catch {
    return { root, manifest: {} };
  }
}

/** The packages from a folder up to the top of its repository, the nearest first. */
function packagesAbove(folder: string): Package[] {
  const isTop = path.dirname(folder) === folder || fs.existsSync(path.join(folder, '.git'));
  const own = packageAt(folder);
  return [...(own ? [own] : []), ...(isTop ? [] : packagesAbove(path.dirname(folder)))];
}

/**
 * The package whose dependencies a folder's code has in production. What lies above it does not count, as a workspace's
 * package is deployed or published alone. A manifest such as `{ "type": "commonjs" }` only marks a folder of another.
 */
export function ownerOf(folder: string): Package | undefined {
  const packages = packagesAbove(folder);
  const isInWorkspace = packages.slice(1).some(hasWorkspaces);
  const standsAlone = (each: Package): boolean => {
    const { name, version, dependencies, devDependencies, peerDependencies } = each.manifest;
    const declares = (dependencies ?? devDependencies ?? peerDependencies) !== undefined;
    const hasOwnInstall = Object.keys(LOCK_FILES).some((lock) => fs.existsSync(path.join(each.root, lock)));
    if (declares || hasOwnInstall || hasWorkspaces(each)) return true;
    return name !== undefined && (isInWorkspace || version !== undefined);
  };
  return packages.find(standsAlone) ?? packages.at(-1);
}

export function hasWorkspaces({ root, manifest }: Package): boolean {
  return manifest.workspaces !== undefined || fs.existsSync(path.join(root, 'pnpm-workspace.yaml'));
}

/** When a package has a dependency. One that is in both `dependencies` and `devDependencies` is, to npm, the latter. */
export function availabilityOf(manifest: PackageJson, name: string): 'production' | 'development' | 'undeclared' {
  if (manifest.peerDependencies?.[name] !== undefined && !manifest.peerDependenciesMeta?.[name]?.optional)
    return 'production';
  if (manifest.devDependencies?.[name] !== undefined) return 'development';
  return (manifest.dependencies?.[name] ?? manifest.optionalDependencies?.[name]) === undefined
    ? 'undeclared'
    : 'production';
}

/** `@acme/sets` for `@acme/sets/core`. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? specifier;
}
