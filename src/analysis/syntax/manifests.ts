import { posix } from 'node:path';
import { entry, memoise } from '../../base/memo.js';
import type { Codebase } from './codebase.js';

interface Manifest {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly babel?: unknown;
  readonly prettier?: unknown;
  readonly dependencies?: Readonly<Record<string, unknown>>;
  readonly devDependencies?: Readonly<Record<string, unknown>>;
}

const manifests = memoise<Codebase, Map<string, Manifest | undefined>>(() => new Map());

/**
 * The major version of a package as a file sees it: the installed one, or else the one that a manifest around the file
 * asks for, or has itself.
 */
export function majorVersion(
  codebase: Codebase,
  file: { readonly fileName: string },
  name: string,
): number | undefined {
  const folders = foldersAbove(file);
  const installed = folders.map((folder) => manifestIn(codebase, posix.join(folder, 'node_modules', name))?.version);
  const wanted = folders.map((folder) => {
    const manifest = manifestIn(codebase, folder);
    if (manifest?.name === name) return manifest.version;
    return manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
  });
  const version = [...installed, ...wanted].find((each) => typeof each === 'string');
  const major = /^[\^~=]?(\d+)[^|]*$/.exec(version ?? '')?.[1];
  return major === undefined ? undefined : Number(major);
}

/** A file's folder, and then each that holds it. */
export function foldersAbove({ fileName }: { readonly fileName: string }): string[] {
  const folders = [posix.dirname(fileName)];
  for (const folder of folders) if (posix.dirname(folder) !== folder) folders.push(posix.dirname(folder));
  return folders;
}

/** The packages that the manifests around a file depend on. */
export function packagesNamedAbove(codebase: Codebase, file: { readonly fileName: string }): string[] {
  return foldersAbove(file).flatMap((folder) => {
    const manifest = manifestIn(codebase, folder);
    return Object.keys({ ...manifest?.dependencies, ...manifest?.devDependencies });
  });
}

export function packageNameIn(codebase: Codebase, folder: string): unknown {
  return manifestIn(codebase, folder)?.name;
}

export function manifestIn(codebase: Codebase, folder: string): Manifest | undefined {
  return entry(manifests(codebase), folder, () => {
    try {
      return (
        (JSON.parse(codebase.textOf(posix.join(folder, 'package.json')) ?? 'null') as Manifest | null) ?? undefined
      );
    } catch {
      return undefined;
    }
  });
}
