import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ancestors, contains, isCatchAll } from '../project/paths.js';

const PACKAGE = 'eslint-plugin-hashset';

/** An installation of the linter. */
export interface Copy {
  /** Changes when the package is installed anew, so that a server can tell that it is out of date. */
  readonly id: string;
  readonly origin: 'workspace' | 'extension';
  readonly root: string;
  /** What Node is given to run the command. */
  readonly nodeArgs: readonly string[];
}

const commandIn = (root: string): string => path.join(root, 'dist', 'cli.js');

export function ownCopy(root: string): Copy {
  return { id: root, origin: 'extension', root, nodeArgs: [commandIn(root)] };
}

/** The copy that the code in a folder would import. This may run the workspace's code, so the workspace must be trusted. */
export function workspaceCopy(folder: string, workspaceFolder: string): Copy | undefined {
  const reach = reachOf(folder, workspaceFolder);
  const runtime = reach.map((step) => path.join(step, '.pnp.cjs')).find((file) => fs.existsSync(file));
  for (const step of reach) {
    const copy = (runtime === undefined ? undefined : pluggedCopy(step, runtime)) ?? installedCopy(step);
    if (copy) return copy;
  }
  return undefined;
}

/** One package of a monorepo may be open while the linter is installed at its top. Nothing above that was trusted. */
function reachOf(folder: string, workspaceFolder: string): string[] {
  const above = [...ancestors(workspaceFolder)];
  const repository = above.find((step) => fs.existsSync(path.join(step, '.git')));
  const top = repository === undefined || isCatchAll(repository) ? workspaceFolder : repository;
  return [...ancestors(folder)].filter((step) => contains(top, step));
}

function installedCopy(folder: string): Copy | undefined {
  const link = path.join(folder, 'node_modules', PACKAGE);
  if (!fs.existsSync(commandIn(link))) return undefined;
  const root = fs.realpathSync(link);
  const id = `${root}@${fs.statSync(commandIn(root)).mtimeMs}`;
  return { id, origin: 'workspace', root, nodeArgs: [commandIn(root)] };
}

/** Under Yarn's Plug'n'Play, a package lies in an archive that only the project's own `.pnp.cjs` can find and read. */
function pluggedCopy(folder: string, runtime: string): Copy | undefined {
  if (!fs.existsSync(path.join(folder, 'package.json'))) return undefined;
  const version = `${runtime}@${fs.statSync(runtime).mtimeMs}`;
  let root: string | null;
  try {
    root = plugAndPlay(runtime, version).resolveToUnqualified(PACKAGE, path.join(folder, path.sep));
  } catch {
    // This is how it says that the folder's package does not depend on ours.
    return undefined;
  }
  if (root === null) return undefined;

  const loader = path.join(path.dirname(runtime), '.pnp.loader.mjs');
  const hooks = fs.existsSync(loader) ? ['--no-warnings', '--experimental-loader', pathToFileURL(loader).href] : [];
  return { id: root + version, origin: 'workspace', root, nodeArgs: ['--require', runtime, ...hooks, commandIn(root)] };
}

interface PlugAndPlay {
  resolveToUnqualified(request: string, issuer: string): string | null;
}

const loadedVersions = new Map<string, string>();

/** Loaded as a module, the file only answers questions. It leaves this process's `require` and `fs` alone. */
function plugAndPlay(runtime: string, version: string): PlugAndPlay {
  const load = createRequire(runtime);
  if (loadedVersions.get(runtime) !== version) Reflect.deleteProperty(load.cache, load.resolve(runtime));
  loadedVersions.set(runtime, version);
  return load(runtime) as PlugAndPlay;
}
