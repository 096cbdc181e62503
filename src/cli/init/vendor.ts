import fs from 'node:fs';
import path from 'node:path';
import type { Package } from '../../base/package-json.js';
import { VENDORED } from '../../base/vendored.js';
import { dialectOf } from '../../fix/dialect.js';
import { LIBRARY, SHIPPED } from '../../fix/imports/specifier.js';
import { vendoredSpecifier } from '../../fix/imports/vendored.js';
import { isJavaScript } from '../../project/paths.js';
import { relativePath } from '../formats/paths.js';
import { askGit } from '../git.js';
import { dialectOfCopy, vendoredText } from './bundled.js';
import { type Copy, extraCopyFor, mainCopyOf } from './copies.js';
import { planImports } from './imports.js';
import type { Plan } from './packages.js';
import { findNearest, hasPackage, mentions, type Project } from './project.js';
import { planPacking } from './publishing.js';
import type { Sources } from './sources.js';
import { createFile, type Step, updateFile } from './step.js';

const IF_NEVER_PUBLISHED: Step = {
  kind: 'advice',
  text: 'If you never publish this package, `hashset-lint init --no-vendor` makes the library a dependency instead.',
};

/** Gives a package the library as a module of its own, so that neither it nor its users have anything to install. */
export function planVendored(project: Project, sources: Sources, owner: Package): Plan {
  const present = sources.copiesOf(owner);
  const specifierFor = (file: string) =>
    vendoredSpecifier(sources.compilationOf(file).codebase(), sources.treeOf(file), owner);

  const added: Copy[] = [];
  const add = (copy: Copy): void => {
    if (sources.workspace.files.kindOf(copy.path)) return;
    // From here on, the copy counts as written.
    sources.workspace.files.setOverlay(copy.path, vendoredText(project, copy.dialect));
    added.push(copy);
  };
  if (present.length === 0) add(mainCopyOf(sources, owner));
  // Each new copy makes all the files be looked at anew, so those that lack one are found first.
  const unserved = [...sources.needingLibrary(sources.filesOf(owner).filter((file) => !specifierFor(file)))];
  for (const file of unserved) {
    if (specifierFor(file) === undefined)
      add(extraCopyFor(sources, owner, file, [...present, ...added.map((it) => it.path)]));
  }

  if (added.some((copy) => isCompiledToEs5(sources, copy))) return refusal(project, owner);

  const importersOf = (copy: Copy): string[] =>
    sources.filesOf(owner).filter((file) => isJavaScript(file) === isJavaScript(copy.path) && specifierFor(file));
  const written = added.flatMap((copy) => withDeclarations(sources, copy));
  const { steps: imports, leftovers } = planImports(project, sources, owner, [LIBRARY, SHIPPED], specifierFor);
  return {
    before: [
      ...present.flatMap((file) => planUpdate(project, file)),
      ...written.map((copy) =>
        createFile(project, {
          path: copy.path,
          purpose:
            copy.dialect === 'declarations'
              ? 'with its types'
              : 'so that whoever installs this package gets the library with it',
          content: vendoredText(project, copy.dialect),
        }),
      ),
      ...added.flatMap((copy) => planPacking(project, owner, withDeclarations(sources, copy), importersOf(copy))),
      ...gitAdvice(project, written),
      ...imports,
      ...(present.length === 0 && !owner.manifest.files ? [IF_NEVER_PUBLISHED] : []),
    ],
    requirements: leftovers.length > 0 ? [] : [{ owner, name: LIBRARY }],
    after: [],
    mode: 'vendored',
  };
}

/** The library has private fields and generators. */
function isCompiledToEs5(sources: Sources, { importer }: Copy): boolean {
  return dialectOf(sources.compilationOf(importer).codebase(), sources.treeOf(importer)).target < 2015;
}

function refusal(project: Project, { root }: Package): Plan {
  const text =
    `${relativePath(project.root, path.join(root, 'package.json'))} did not get the library, which cannot be compiled to ES5. ` +
    'Set "target" to "es2015" or later. If you never publish it, run `hashset-lint init --no-vendor` instead.';
  return { before: [{ kind: 'advice', text }], requirements: [], after: [], mode: 'none' };
}

function declarationsPathOf(file: string): string {
  return file.replace(/\.([cm]?)[jt]s$/, '.d.$1ts');
}

/**
 * An import leads `tsc` to the declarations, and not to the JavaScript beside them. So a copy that it must write out gets
 * none, unless `include` takes in both, as it does for `.js` alone.
 */
function withDeclarations(sources: Sources, copy: Copy): Copy[] {
  const config = sources.configOf(copy.importer);
  const { noEmit, emitDeclarationOnly } = config?.parsed.options ?? { noEmit: true };
  const isIncluded = copy.path.endsWith('.js') && config?.included.has(copy.path);
  if (copy.dialect === 'typescript' || ![noEmit, emitDeclarationOnly, isIncluded].includes(true)) return [copy];
  return [copy, { ...copy, path: declarationsPathOf(copy.path), dialect: 'declarations' }];
}

function planUpdate(project: Project, file: string): Step[] {
  const name = relativePath(project.root, file);
  const text = fs.readFileSync(file, 'utf8');
  const dialect = dialectOfCopy(file, text);
  if (!dialect) return [{ kind: 'advice', text: `${name} has lost its first line, so it is left as it is.` }];
  const content = vendoredText(project, dialect);
  // Git may have converted the line ends.
  if (text.replaceAll('\r\n', '\n') !== content)
    return [updateFile(project, { path: file, purpose: "to this linter's library", content })];
  return dialect === 'declarations' ? [] : [{ kind: 'present', text: `${name} is up to date.` }];
}

/** No comment makes Prettier skip a whole file. */
export function planPrettier(project: Project): Step[] {
  const file = findNearest(project, ['.prettierignore']) ?? path.join(project.root, '.prettierignore');
  if (!hasPackage(project, 'prettier') || mentions(file, VENDORED)) return [];
  const purpose = 'so that Prettier leaves the library alone';
  if (!fs.existsSync(file)) return [createFile(project, { path: file, purpose, content: `${VENDORED}.*\n` })];
  const text = fs.readFileSync(file, 'utf8');
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const content = `${text}${/(?:^|\n)$/.test(text) ? '' : newline}${VENDORED}.*${newline}`;
  return [updateFile(project, { path: file, purpose, content })];
}

function gitAdvice(project: Project, copies: readonly Copy[]): Step[] {
  const ignored = copies
    .map((copy) => relativePath(project.root, copy.path))
    .filter((name) => askGit(project.root, ['check-ignore', name]) !== undefined);
  if (ignored.length === 0) return [];
  return [
    {
      kind: 'advice',
      text: 'Git ignores what a clone needs, so use:',
      lines: [`git add --force ${ignored.join(' ')}`],
    },
  ];
}
