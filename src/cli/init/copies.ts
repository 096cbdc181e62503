// Where a package's copies of the library go, and in what language. A copy must be built, moved and packed with the code
// that imports it, by tools that we do not know. So it lies among that code, and is like it in extension and module system.
import path from 'node:path';
import type { Package } from '../../base/package-json.js';
import { VENDORED } from '../../base/vendored.js';
import { moduleKindOf } from '../../fix/imports/module-kind.js';
import { typeScriptExtensionOf } from '../../fix/imports/vendored.js';
import { append } from '../../base/memo.js';
import { ancestors, contains, isComponent, isDeclaration, toNative } from '../../project/paths.js';
import { relativePath } from '../formats/paths.js';
import type { Dialect } from './bundled.js';
import type { Sources } from './sources.js';

export interface Copy {
  readonly path: string;
  readonly dialect: Dialect;
  /** One of the files that it is for. It is compiled as they are. */
  readonly importer: string;
}

/** Tests, examples, tools and configs, which are not what a package ships. */
const AUXILIARY =
  /(?:^|\/)(?:\.|(?:__\w+__|tests?|spec|e2e|examples?|demo|docs?|bench(?:marks?)?|scripts|fixtures)\/)|(?:^|[./-])(?:test|spec|stories|config|conf|setup|gulpfile|Gruntfile)\.\w+$/;

/** The copy for the bulk of a package's code. */
export function mainCopyOf(sources: Sources, owner: Package): Copy {
  const all = sources.filesOf(owner).filter((file) => !isDeclaration(file));
  const proper = all.filter((file) => !AUXILIARY.test(relativePath(owner.root, file)));
  const shipped = orElse(proper, all);
  const isSvelteKit = owner.manifest.devDependencies?.['@sveltejs/package'] !== undefined;
  const home = [...(isSvelteKit ? ['src/lib'] : []), 'src', 'source']
    .map((name) => path.join(owner.root, name))
    .find((folder) => shipped.some((file) => contains(folder, file)));

  const byKind = new Map<string, string[]>();
  for (const file of shipped)
    if (contains(home ?? owner.root, file)) append(byKind, kindOf(sources, owner, file), file);
  const [bulk = []] = [...byKind.values()].sort((a, b) => b.length - a.length);
  const compiled = bulk.filter((file) => sources.configOf(file));
  const served = orElse(compiled, bulk);
  // A copy above all that `tsc` compiles would add a level to the paths of what it writes.
  const folder = (compiled.length > 0 ? undefined : home) ?? commonFolderOf(served) ?? owner.root;
  return copyIn(sources, owner, folder, served[0] ?? path.join(owner.root, 'index.js'));
}

function commonFolderOf(files: readonly string[]): string | undefined {
  const folders = files[0] === undefined ? [] : [...ancestors(path.dirname(files[0]))];
  return folders.find((folder) => files.every((file) => contains(folder, file)));
}

/** The copy for a file that the others do not serve: one in another language, or in a folder such as `bin/`. */
export function extraCopyFor(sources: Sources, owner: Package, file: string, others: readonly string[]): Copy {
  const rootDir = sources.configOf(file)?.parsed.options.rootDir;
  // Not the file's own folder, which may be one like `migrations/`, whose every file is run.
  const folders = [...others.map((other) => path.dirname(other)), toNative(rootDir ?? owner.root)];
  const folder = folders.find((it) => contains(it, file) && contains(owner.root, it));
  return copyIn(sources, owner, folder ?? owner.root, file);
}

function orElse<Item>(preferred: Item[], others: Item[]): Item[] {
  return preferred.length > 0 ? preferred : others;
}

/** The extension of a TypeScript file, or else the module system. */
function kindOf(sources: Sources, { root, manifest }: Package, file: string): string {
  const { files } = sources.workspace;
  if (files.kindOf(file) === undefined) return manifest.type === 'module' ? 'module' : 'commonjs';
  const extension =
    typeScriptExtensionOf(file) ??
    (isComponent(file) && files.kindOf(path.join(root, 'tsconfig.json')) ? '.ts' : undefined);
  if (extension !== undefined || isComponent(file)) return extension ?? 'module';
  return moduleKindOf(sources.compilationOf(file).codebase(), sources.treeOf(file)).syntax === 'import'
    ? 'module'
    : 'commonjs';
}

function copyIn(sources: Sources, owner: Package, folder: string, importer: string): Copy {
  const stem = path.join(folder, VENDORED);
  const kind = kindOf(sources, owner, importer);
  if (kind !== 'module' && kind !== 'commonjs') return { path: stem + kind, dialect: 'typescript', importer };
  // `.js` is the surest with bundlers and Babel, if it is free and means what the importer needs.
  const isTaken = ['.js', '.ts'].some((extension) => sources.workspace.files.kindOf(stem + extension));
  const isMisread = owner.manifest.type === 'module' ? kind === 'commonjs' : importer.endsWith('.mjs');
  return {
    path: stem + (isTaken || isMisread ? (kind === 'module' ? '.mjs' : '.cjs') : '.js'),
    dialect: kind,
    importer,
  };
}
