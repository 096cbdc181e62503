import path from 'node:path';
import ts from 'typescript';
import type { Files } from './files.js';
import { ancestors, isComponent, toNative, toSlashes } from './paths.js';

/** The aliases that SvelteKit, Nuxt and Vue's starters set up in configs that we do not run, and where they lead. */
const ALIASES: readonly (readonly [alias: RegExp, folders: readonly string[]])[] = [
  [/^\$lib(?=\/|$)/, ['src/lib']],
  [/^[@~](?=\/)/, ['src', 'app', '.']],
];

/**
 * Resolves an import as a bundler for components would, where TypeScript does not. It is shown `A.vue` as `A.vue.ts`,
 * and as `A.ts` for an import with no extension, so that `paths` and `exports` lead to components too.
 */
export function resolveAmongComponents(
  files: Files,
  specifier: string,
  importer: string,
  options: ts.CompilerOptions,
  host: ts.ModuleResolutionHost,
): ts.ResolvedModuleFull | undefined {
  const componentBehind = (name: string): string | undefined => {
    const stem = name.replace(/\.ts$/, '');
    return [stem, `${stem}.vue`].find((it) => isComponent(it) && host.fileExists(it));
  };
  const disguising = {
    ...host,
    fileExists: (name: string) => host.fileExists(name) || componentBehind(name) !== undefined,
  };
  const guesses = withoutAlias(files, specifier, importer);
  for (const name of guesses.length > 0 && !options.paths ? guesses : [specifier, ...guesses]) {
    const { resolvedModule } = ts.resolveModuleName(name, toSlashes(importer), options, disguising);
    if (!resolvedModule) continue;
    const component = componentBehind(resolvedModule.resolvedFileName);
    return component === undefined ? resolvedModule : { resolvedFileName: component, extension: ts.Extension.Ts };
  }
  return undefined;
}

function withoutAlias(files: Files, specifier: string, importer: string): string[] {
  const [alias, folders = []] = ALIASES.find(([it]) => it.test(specifier)) ?? [];
  const hasManifest = (folder: string) => files.kindOf(path.join(folder, 'package.json')) === 'file';
  const root = alias && [...ancestors(path.dirname(importer))].find(hasManifest);
  if (!alias || root === undefined) return [];
  return folders.map((folder) => toSlashes(path.join(root, folder, toNative(specifier.replace(alias, '')))));
}
