import fs from 'node:fs';
import path from 'node:path';
import type { Package } from '../../base/package-json.js';
import { Patterns } from '../../project/gitignore.js';
import { descent } from '../../project/paths.js';
import { relativePath } from '../formats/paths.js';
import type { Copy } from './copies.js';
import { editManifest } from './manifest.js';
import type { Project } from './project.js';
import type { Step } from './step.js';

/** Whether others may install the package. Their package managers would not find a tarball that lies inside it. */
export function isPublishable({ root, manifest }: Package): boolean {
  const has = (...fields: string[]): boolean => fields.some((field) => manifest[field] !== undefined);
  if (manifest.name === undefined) return false;
  if (has('files', 'publishConfig')) return true;
  if (manifest.private || manifest.version === undefined) return false;
  // `npm init` writes `"main": "index.js"` whether or not there is one.
  const hasMain = (manifest.main ?? 'index.js') !== 'index.js' || fs.existsSync(path.join(root, 'index.js'));
  return hasMain || has('exports', 'bin', 'module', 'types');
}

/** Sees to it that a new file is packed if one of the files that may import it is, as a source or as a build's output. */
export function planPacking(
  project: Project,
  owner: Package,
  added: readonly Copy[],
  importers: readonly string[],
): Step[] {
  const { files } = owner.manifest;
  const isPacked = packingOf(owner);
  const unpacked = importers.some(isPacked) ? added.map((copy) => copy.path).filter((file) => !isPacked(file)) : [];
  const names = unpacked.map((file) => relativePath(owner.root, file));
  if (names.length === 0) return [];
  if (!Array.isArray(files))
    return [{ kind: 'advice', text: 'Your users need these, so take them out of .npmignore:', lines: names }];
  const where = `${names.join(' and ')} to "files" in ${relativePath(project.root, path.join(owner.root, 'package.json'))}.`;
  return [
    {
      kind: 'change',
      todo: `add ${where}`,
      done: `Added ${where}`,
      apply() {
        editManifest(owner, (fields) => (fields.files = [...(fields.files as unknown[]), ...names]));
      },
    },
  ];
}

/** npm's rules: the list in `files`, whose patterns count from the root, or else all but what .npmignore names. */
function packingOf({ root, manifest }: Package): (file: string) => boolean {
  const { files, main, bin } = manifest;
  const always = [main, ...(typeof bin === 'object' && bin ? (Object.values(bin) as unknown[]) : [bin])];
  const isAlways = (file: string): boolean =>
    always.some((it) => typeof it === 'string' && path.resolve(root, it) === file);
  const names = (patterns: Patterns, file: string): boolean =>
    descent(root, file)
      .map((step) => patterns.verdictOn(step, step === file ? 'file' : 'folder'))
      .findLast((it) => it !== undefined) ?? false;
  if (Array.isArray(files)) {
    const listed = new Patterns(
      root,
      files.map((it) => String(it).replace(/^(!?)(?:\.?\/)?/, '$1/')),
    );
    return (file) => isAlways(file) || names(listed, file);
  }
  const ignoreFile = path.join(root, '.npmignore');
  const ignored = new Patterns(root, fs.existsSync(ignoreFile) ? fs.readFileSync(ignoreFile, 'utf8') : '');
  return (file) => isAlways(file) || !names(ignored, file);
}
