import path from 'node:path';
import { wordsIn } from '../analysis/syntax/codebase.js';
import { globalsOf } from '../analysis/syntax/scopes.js';
import { append, memoise } from '../base/memo.js';
import { type Content, decode } from '../project/encoding.js';
import type { Project } from '../project/layout.js';
import { contains, isDeclaration, isDependency, isSource, toNative } from '../project/paths.js';
import { findSpecifiers } from '../project/specifiers.js';
import type { Workspace } from '../project/workspace.js';
import { BASELINE_NAME } from './baseline.js';

/** The real path of each file that has changed, with its former content if it is a source file that had one. */
export type Changes = ReadonlyMap<string, Uint8Array | undefined>;

const RULES_ITS_FOLDER = new Set(['package.json', '.gitignore', '.gitattributes', BASELINE_NAME]);

/** A config may be extended from any folder. */
const TSCONFIG = /^[jt]sconfig.*\.json$/;
const DECLARES_GLOBALS = /^\s*declare\s+(?:global|module)\b/m;
const MODULE_SYNTAX = /^(?:import|export)\b(?!\s*\()/m;

/**
 * The files whose reports the changes can affect. A value passes along an import in both directions, as an export or as an
 * argument, and from there on. So they are all that imports connect with a changed file, now or before the change.
 */
export function affectedBy(workspace: Workspace, changes: Changes, candidates: readonly string[]): Set<string> {
  const { files } = workspace;
  if (changes.size === 0) return new Set();
  if ([...changes.keys()].some((file) => TSCONFIG.test(path.basename(file)))) return new Set(candidates);

  const folders = [...changes.keys()].flatMap((entry) => {
    // A submodule changes as a whole.
    if (files.kindOf(entry) === 'folder') return entry;
    return RULES_ITS_FOLDER.has(path.basename(entry)) ? path.dirname(entry) : [];
  });
  const reached = new Set([...changes.keys()].filter(isSource));
  files.withScratchOverlays(() => {
    // A deleted file is put back, so that the imports of it lead somewhere.
    for (const [file, before] of changes) if (before && !files.kindOf(file)) files.setOverlay(file, before);
    const neighbours =
      reached.size > 0 ? graphOf(workspace, changes, [...reached, ...candidates]) : new Map<string, string[]>();
    for (const file of reached) for (const neighbour of neighbours.get(file) ?? []) reached.add(neighbour);
  });
  return new Set(candidates.filter((file) => reached.has(file) || folders.some((folder) => contains(folder, file))));
}

function graphOf(workspace: Workspace, changes: Changes, start: readonly string[]): Map<string, string[]> {
  const { files, layout } = workspace;
  const neighbours = new Map<string, string[]>();
  const known = new Set<string>();
  const link = (a: string, b: string) => {
    append(neighbours, a, b);
    append(neighbours, b, a);
    known.add(b);
  };

  const projects = new Set<Project>(start.map((file) => layout.projectOf(file)));
  for (const project of projects) for (const member of layout.membersOf(project)) known.add(member);
  for (const file of start) known.add(file);

  for (const file of known) {
    if (layout.authorship.whyGenerated(file) !== undefined && !isDeclaration(file)) continue;
    const before = changes.get(file);
    const former = before && decode(before);
    const text = files.textOf(file) ?? '';
    const compilation = workspace.compilationOf(layout.projectOf(file));
    const { imports } = compilation;
    for (const specifier of findSpecifiers(former?.kind === 'text' ? `${text}\n${former.text}` : text)) {
      const resolved = imports.resolve(specifier, file, imports.formatOf(file))?.resolvedFileName;
      const target = resolved === undefined ? layout.packages.sourceOf(specifier, file) : toNative(resolved);
      if (target !== undefined && isSource(target) && !isDependency(target)) link(file, target);
    }

    // A script's globals, and what a declaration file adds to other modules, need no import.
    const augments = changes.has(file) && DECLARES_GLOBALS.test(text);
    const isScript =
      !compilation.isForcedModule(file) && !MODULE_SYNTAX.test(text) && (changes.has(file) || !isDeclaration(file));
    const names = isScript ? [...globalsOf(compilation.parse(file).file)] : [];
    for (const member of augments || names.length > 0 ? compilation.members() : []) {
      if (augments || names.some((name) => wordsOf(files.read(member)).has(name))) link(file, member);
    }
  }
  return neighbours;
}

const wordsOf = memoise((content: Content) => wordsIn(content.kind === 'text' ? content.text : ''));
