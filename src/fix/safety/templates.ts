import ts from 'typescript';
import { memoise } from '../../base/memo.js';
import type { Codebase } from '../../analysis/syntax/codebase.js';
import type { ImportComponent } from '../../analysis/syntax/modules.js';
import { accessedName, isAccess, nameOf } from '../../analysis/syntax/nodes.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { translationOf } from '../../analysis/syntax/translation.js';
import { distinctEdits, type Edit } from '../edit.js';
import type { Obstacle } from './caveats.js';

/** A parser or a processor may call a component's script `Board.vue.ts` or `Board.vue/0.ts`. */
const COMPONENT = /^(.*\.(?:vue|svelte|astro))(?:\.[jt]sx?|\/[^/]+)?$/;

export function isComponent({ fileName }: { readonly fileName: string }): boolean {
  return COMPONENT.test(fileName);
}

const holdsComponent = memoise(({ modules }: ImportComponent) => modules.some(isComponent));

/** Whether any template can come by a value that is made at a node. */
export function hasComponents({ modules }: ProgramIndex, node: ts.Node): boolean {
  return isComponent(node.getSourceFile()) || holdsComponent(modules.componentOf(node));
}

function countWords(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  // Svelte reads the store `seen` as `$seen`.
  for (const [word] of text.matchAll(/\w[\w$]*/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

const wordsOf = memoise((codebase: Codebase) =>
  memoise((file: ts.SourceFile) => {
    const whole = codebase.textOf(COMPONENT.exec(file.fileName)?.[1] ?? file.fileName);
    return { parsed: countWords(file.text), whole: whole === undefined ? undefined : countWords(whole) };
  }),
);

/** Whether a component has a name in a part that its syntax tree lacks. One that cannot be read may have any. */
export function isNamedOutOfSight(codebase: Codebase, file: ts.SourceFile, name: string): boolean {
  // A translation holds the template's code, or hands all that it can name to unseen code.
  if (!isComponent(file) || translationOf(file)) return false;
  const { parsed, whole } = wordsOf(codebase)(file);
  const word = name.replace(/^\$+/, '');
  return !whole || (whole.get(word) ?? 0) > (parsed.get(word) ?? 0);
}

/** Whether a template that the analysis does not see can use the variables and the fields that some nodes name. */
export function obstacleInTemplates(program: ProgramIndex, mentions: readonly ts.Node[]): Obstacle | undefined {
  const { codebase, modules } = program;
  const named = mentions.filter((node) => hasComponents(program, node));
  const files = new Set(named.map((node) => node.getSourceFile()));
  for (const file of [...files])
    for (const specifier of modules.importersOf(file)) files.add(specifier.getSourceFile());

  const names = new Set(named.flatMap((node) => nameForTemplate(program, node) ?? []));
  for (const file of files) {
    const name = [...names].find((each) => isNamedOutOfSight(codebase, file, each));
    if (name !== undefined) return { why: `a template may use \`${name}\`` };
  }
  return undefined;
}

/** A template cannot name the variables of a function. */
function nameForTemplate({ variables }: ProgramIndex, node: ts.Node): string | undefined {
  if (isAccess(node)) return accessedName(node);
  const { parent } = node;
  const isField = ts.isObjectLiteralElement(parent) || ts.isClassElement(parent);
  return !isField && ts.isIdentifier(node) && variables.of(node)?.scope ? undefined : nameOf(node);
}

/** Whether each component can say in its own text what some edits say in its translation. */
export function obstacleInComponents(edits: readonly Edit[]): Obstacle | undefined {
  const isLost = (file: ts.SourceFile): boolean => {
    const translation = translationOf(file);
    return (
      translation !== undefined && !translation.toSourceEdits(distinctEdits(edits.filter((edit) => edit.file === file)))
    );
  };
  const files = new Set(edits.map(({ file }) => file));
  return [...files].some(isLost)
    ? { why: 'the edit would not mean the same in this kind of file', isFinal: true }
    : undefined;
}
