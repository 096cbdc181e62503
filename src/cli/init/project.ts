import fs from 'node:fs';
import path from 'node:path';
import { ownerOf, type Package, packageAt, type PackageJson } from '../../base/package-json.js';
import { ancestors, isCatchAll } from '../../project/paths.js';
import { causeOf, UserError } from '../../project/user-error.js';

/** The package that `init` sets up. */
export interface Project extends Package {
  /** The root and the folders above it, up to the top of its repository: where a monorepo keeps what it shares. */
  readonly scope: readonly string[];
}

export function findProject(cwd: string): Project {
  // A stray package.json or lock file in a home folder says nothing about the projects below it.
  const folders = [...ancestors(cwd)].filter((folder) => folder === cwd || !isCatchAll(folder));
  const top = folders.findIndex((folder) => fs.existsSync(path.join(folder, '.git')));
  const inReach = top < 0 ? folders : folders.slice(0, top + 1);

  const nearest = inReach.find((folder) => fs.existsSync(path.join(folder, 'package.json')));
  if (!nearest) throw new UserError(`There is no package.json in ${cwd} or above it. Make one with \`npm init\`.`);
  const manifest = readManifest(nearest);
  const owner = ownerOf(nearest)?.root;
  const root = inReach.find((folder) => folder === owner) ?? nearest;
  return {
    root,
    manifest: root === nearest ? manifest : readManifest(root),
    scope: inReach.slice(inReach.indexOf(root)),
  };
}

/** The nearest of these files in the project's scope. */
export function findNearest(project: Project, names: readonly string[]): string | undefined {
  const candidates = project.scope.flatMap((folder) => names.map((name) => path.join(folder, name)));
  return candidates.find((candidate) => fs.existsSync(candidate));
}

/** Whether the project can import the package. Yarn's Plug'n'Play has no node_modules, so the manifest counts too. */
export function hasPackage(project: Project, name: string): boolean {
  return versionOf(project, name) !== undefined;
}

/** False if the version cannot be told. */
export function isOlderThan(project: Project, name: string, major: number, minor = 0): boolean {
  const [, ownMajor = Infinity, ownMinor = 0] = /(\d+)(?:\.(\d+))?/.exec(versionOf(project, name) ?? '') ?? [];
  return (Number(ownMajor) - major || Number(ownMinor) - minor) < 0;
}

/** The version that is installed, or else the range that the project or its workspace asks for. */
function versionOf(project: Project, name: string): string | undefined {
  const installed = findNearest(project, [`node_modules/${name}/package.json`]);
  if (installed) return packageAt(path.dirname(installed))?.manifest.version;
  const packages = project.scope.flatMap((folder) => packageAt(folder) ?? []);
  return packages.flatMap(({ manifest }) => manifest.dependencies?.[name] ?? manifest.devDependencies?.[name] ?? [])[0];
}

export function mentions(filePath: string, word: string): boolean {
  return (
    fs.statSync(filePath, { throwIfNoEntry: false })?.isFile() === true &&
    fs.readFileSync(filePath, 'utf8').includes(word)
  );
}

export function readManifest(root: string): PackageJson {
  const filePath = path.join(root, 'package.json');
  let manifest: unknown;
  try {
    manifest = JSON.parse(fs.readFileSync(filePath, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UserError(`Cannot read ${filePath}: ${causeOf(error)}`);
  }
  if (typeof manifest === 'object' && manifest !== null && !Array.isArray(manifest)) return manifest as PackageJson;
  throw new UserError(`${filePath} does not hold a JSON object.`);
}
