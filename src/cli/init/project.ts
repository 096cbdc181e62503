import fs from 'node:fs';
import path from 'node:path';
import { ancestors, isCatchAll } from '../../project/paths.js';
import { causeOf, UserError } from '../../project/user-error.js';

type Dependencies = Readonly<Record<string, string | undefined>>;

export interface Manifest {
  readonly type?: string;
  readonly packageManager?: string;
  readonly workspaces?: unknown;
  readonly dependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly eslintConfig?: unknown;
  readonly 'lint-staged'?: unknown;
}

/** The package that `init` sets up. */
export interface Project {
  readonly root: string;
  readonly manifest: Manifest;
  /** The root and the folders above it, up to the top of its repository: where a monorepo keeps what it shares. */
  readonly scope: readonly string[];
}

export function findProject(cwd: string): Project {
  // A stray package.json or lock file in a home folder says nothing about the projects below it.
  const folders = [...ancestors(cwd)].filter((folder) => folder === cwd || !isCatchAll(folder));
  const top = folders.findIndex((folder) => fs.existsSync(path.join(folder, '.git')));
  const inReach = top < 0 ? folders : folders.slice(0, top + 1);

  const root = inReach.find((folder) => fs.existsSync(path.join(folder, 'package.json')));
  if (!root) throw new UserError(`There is no package.json in ${cwd} or above it. Make one with \`npm init\`.`);
  return { root, manifest: readManifest(root), scope: inReach.slice(inReach.indexOf(root)) };
}

/** The nearest of these files in the project's scope. */
export function findNearest(project: Project, names: readonly string[]): string | undefined {
  const candidates = project.scope.flatMap((folder) => names.map((name) => path.join(folder, name)));
  return candidates.find((candidate) => fs.existsSync(candidate));
}

/** Whether the project can import the package. Yarn's Plug'n'Play has no node_modules, so the manifest counts too. */
export function hasPackage(project: Project, name: string): boolean {
  const { dependencies, devDependencies } = project.manifest;
  return Boolean(dependencies?.[name] ?? devDependencies?.[name] ?? findNearest(project, [`node_modules/${name}`]));
}

export function mentions(filePath: string, word: string): boolean {
  return (
    fs.statSync(filePath, { throwIfNoEntry: false })?.isFile() === true &&
    fs.readFileSync(filePath, 'utf8').includes(word)
  );
}

function readManifest(root: string): Manifest {
  const filePath = path.join(root, 'package.json');
  let manifest: unknown;
  try {
    manifest = JSON.parse(fs.readFileSync(filePath, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UserError(`Cannot read ${filePath}: ${causeOf(error)}`);
  }
  if (typeof manifest === 'object' && manifest !== null && !Array.isArray(manifest)) return manifest;
  throw new UserError(`${filePath} does not hold a JSON object.`);
}
