import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import type { Codebase } from '../../analysis/syntax/codebase.js';
import { availabilityOf, hasWorkspaces, ownerOf, type Package, packageNameOf } from '../../base/package-json.js';
import { VENDORED_PATH } from '../../base/vendored.js';
import { vendoredSpecifier } from './vendored.js';

export const LIBRARY = 'hashset-core';
export const SHIPPED = 'eslint-plugin-hashset/core';

/** Why an import would fail in production, as two clauses in lower case, with no full stop. */
export interface Obstacle {
  /** Such as "a production install would lack `hashset-core`". */
  readonly reason: string;
  /** An order, such as "run `hashset-lint init`". */
  readonly remedy: string;
}

export interface CoreSource {
  readonly specifier: string;
  /** With one, the specifier is still the best there is, but the edit must not be automatic. */
  readonly obstacle?: Obstacle;
}

/** Whether a specifier names the library, under any of the names that it can be installed by. */
export function isCoreSpecifier(specifier: string, importFrom: string | undefined): boolean {
  return [LIBRARY, SHIPPED, importFrom].includes(specifier) || VENDORED_PATH.test(specifier);
}

/** Where a file can import the library from, now and after a production install of its own package. */
export function coreSpecifier(codebase: Codebase, file: ts.SourceFile, importFrom: string | undefined): CoreSource {
  const owner = ownerOf(path.resolve(file.fileName, '..'));
  if (importFrom !== undefined) return configured(importFrom, owner);

  const vendored = owner && vendoredSpecifier(codebase, file, owner);
  if (vendored !== undefined) return { specifier: vendored };

  // With no package.json there is no other install than the present one.
  const declared = [LIBRARY, SHIPPED].filter(
    (specifier) => !owner || availabilityOf(owner.manifest, packageNameOf(specifier)) === 'production',
  );
  const isInstalled = (specifier: string): boolean => resolves(codebase, file, specifier);
  const specifier = declared.find(isInstalled);
  if (specifier !== undefined) return { specifier };

  const [wanted] = owner ? declared : [];
  if (wanted === undefined) return { specifier: isInstalled(LIBRARY) ? LIBRARY : SHIPPED, obstacle: notSetUp(owner) };
  const reason = `\`${packageNameOf(wanted)}\` is not installed`;
  return { specifier: wanted, obstacle: { reason, remedy: "install the project's dependencies" } };
}

/** A configured source may be a bundler's alias, so it is taken on trust unless the manifest speaks against it. */
function configured(specifier: string, owner: Package | undefined): CoreSource {
  const name = packageNameOf(specifier);
  if (!owner || availabilityOf(owner.manifest, name) !== 'development') return { specifier };
  const reason = `a production install would lack \`${name}\``;
  return { specifier, obstacle: { reason, remedy: 'move it from "devDependencies" to "dependencies"' } };
}

/** A workspace's package is named from the root, where the linter is installed. */
function notSetUp(owner: Package | undefined): Obstacle {
  const top = owner && ownerOf(path.dirname(owner.root));
  const folder = top && hasWorkspaces(top) ? path.relative(top.root, owner.root).replaceAll(path.sep, '/') : '';
  return {
    reason: `a production install would lack \`${LIBRARY}\``,
    remedy: `run \`hashset-lint init${folder && ` ${folder}`}\``,
  };
}

function resolves(codebase: Codebase, { fileName }: ts.SourceFile, specifier: string): boolean {
  const options: ts.CompilerOptions = {
    ...codebase.getCompilerOptions(),
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    traceResolution: false,
  };
  if (ts.resolveModuleName(specifier, fileName, options, ts.sys).resolvedModule) return true;
  // Under Plug'n'Play there is no node_modules, and only Node's own resolver knows the packages.
  if (process.versions.pnp === undefined) return false;
  try {
    createRequire(fileName).resolve(specifier);
    return true;
  } catch {
    return false;
  }
}
