// Under Yarn's Plug'n'Play no package has a node_modules, which is the only place where TypeScript looks. So each package
// is made to seem to have one, with a link for each dependency. Yarn has taught `fs` to read its zip files already.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { isDependency } from './paths.js';

/** The part of Yarn's `pnpapi` that is used here. */
interface PnpApi {
  findPackageLocator(location: string): object | null;
  getPackageInformation(locator: object): { readonly packageLocation: string } | null;
  resolveToUnqualified(request: string, issuer: string, options: { considerBuiltins: boolean }): string | null;
  resolveVirtual?(location: string): string | null;
}

/** Yarn adds this function to a process that it starts. */
const { findPnpApi } = Module as { findPnpApi?: (location: string) => PnpApi | null };

const IN_PACKAGE = /^(.*[/\\])node_modules[/\\]((?:@[^/\\]+[/\\])?[^@/\\][^/\\]*)(.*)$/;
const ABOVE_PACKAGES = /^(.*[/\\])node_modules(?:[/\\]@[^/\\]+)?$/;

/** Where `app/node_modules/luxon/package.json` really lies. Any other path stays as it is. */
export function located(entry: string): string {
  const [, dependant, name = '', rest = ''] = (findPnpApi && IN_PACKAGE.exec(entry)) ?? [];
  const api = dependant === undefined || fs.existsSync(entry) ? undefined : apiOfPackage(dependant);
  if (!api || dependant === undefined) return entry;
  try {
    const folder = api.resolveToUnqualified(name.replace('\\', '/'), dependant, { considerBuiltins: false });
    if (folder === null) return entry;
    // A workspace with peer dependencies has a second path, and its sources must have one name.
    return path.join(isDependency(folder) ? folder : (api.resolveVirtual?.(folder) ?? folder), rest);
  } catch {
    // Yarn throws for what is no dependency.
    return entry;
  }
}

/** Whether this is a package's node_modules, or a scope's folder in it. */
export function isVirtualFolder(entry: string): boolean {
  const dependant = findPnpApi && ABOVE_PACKAGES.exec(entry)?.[1];
  return dependant !== undefined && apiOfPackage(dependant) !== undefined;
}

/** The folder ends with a separator, as Yarn's locations do. */
function apiOfPackage(folder: string): PnpApi | undefined {
  const api = findPnpApi?.(folder);
  const locator = api?.findPackageLocator(folder);
  return api && locator && api.getPackageInformation(locator)?.packageLocation === folder ? api : undefined;
}
