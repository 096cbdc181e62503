import path from 'node:path';
import type { Rule as ESLintRule, SourceCode } from 'eslint';
import type ts from 'typescript';
import type { Codebase } from '../analysis/syntax/index.js';
import { loadBundle } from '../project/bundles.js';
import { entry as memo } from '../base/memo.js';
import { isComponent, toNative } from '../project/paths.js';
import { isGenerated, mayHaveComponents } from './surroundings.js';
import type * as OwnProgramsBundle from './own-programs.js';
import { parserProgramOf } from './parser-program.js';
import type * as RuleBundle from './rule-bundle.js';

/** The linted file as TypeScript sees it, and the instance of the rules that fits that TypeScript. */
export interface Subject {
  readonly bundle: typeof RuleBundle;
  readonly codebase: Codebase;
  readonly file: ts.SourceFile;
}

/** The key is undefined for our private TypeScript. */
const ruleBundles = new Map<typeof ts | undefined, typeof RuleBundle>();
const subjects = new WeakMap<SourceCode, Subject | undefined>();

let ownProgramsBundle: typeof OwnProgramsBundle | undefined;
let own: { readonly cwd: string; readonly programs: OwnProgramsBundle.OwnPrograms } | undefined;

/** Undefined when no rule can report in the file. All rules share the answer. */
export function subjectOf(context: ESLintRule.RuleContext): Subject | undefined {
  if (!subjects.has(context.sourceCode)) subjects.set(context.sourceCode, findSubject(context));
  return subjects.get(context.sourceCode);
}

function findSubject({ sourceCode, cwd, filename, physicalFilename }: ESLintRule.RuleContext): Subject | undefined {
  const file = path.resolve(cwd, filename);
  // A script that a processor took out of a component is linted with the whole component.
  const isPartOfComponent = filename !== physicalFilename && isComponent(physicalFilename);
  if (isPartOfComponent || isGenerated(file, sourceCode.text)) return undefined;
  // The parser's program sees no template, and so would miss uses of this file's collections.
  const parsed = isComponent(file) || mayHaveComponents(file) ? undefined : parserProgramOf(sourceCode);
  const bundle = memo(
    ruleBundles,
    parsed?.typescript,
    () => loadBundle('rules', parsed?.typescript) as typeof RuleBundle,
  );
  if (parsed) {
    const codebase = bundle.codebaseOf(
      parsed.program,
      (name) => parsed.typescript.sys.readFile(name),
      ({ fileName, text }) => isGenerated(toNative(fileName), text),
    );
    return { bundle, codebase, file: parsed.file };
  }
  const isFragment = filename !== physicalFilename || /^<\w+>$/.test(filename);
  const found = ownProgramsIn(cwd).programFor(filename, sourceCode.text, isFragment);
  return found && { bundle, ...found };
}

function ownProgramsIn(cwd: string): OwnProgramsBundle.OwnPrograms {
  ownProgramsBundle ??= loadBundle('own-programs') as typeof OwnProgramsBundle;
  if (own?.cwd !== cwd) own = { cwd, programs: new ownProgramsBundle.OwnPrograms(cwd) };
  return own.programs;
}
