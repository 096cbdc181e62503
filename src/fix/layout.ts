import { posix } from 'node:path';
import ts from 'typescript';
import { memoise } from '../base/memo.js';
import type { Codebase } from '../analysis/syntax/codebase.js';
import { foldersAbove, manifestIn } from '../analysis/syntax/manifests.js';
import { findAll } from '../analysis/syntax/nodes.js';
import { dialectOf } from './dialect.js';
import { indentAt, indentUnitOf, styleOf } from './style.js';

// Long and many-lined code, broken as formatters break it.

const PRETTIER_CONFIGS = [
  ...['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs'].map((extension) => `.prettierrc${extension}`),
  ...['js', 'cjs', 'mjs'].map((extension) => `prettier.config.${extension}`),
];
const PRETTIER_WIDTH = 80;
const USUAL_WIDTH = 120;

const widths = memoise((codebase: Codebase) =>
  memoise((file: ts.SourceFile): number => {
    for (const folder of foldersAbove(file)) {
      const inManifest = manifestIn(codebase, folder)?.prettier;
      const configs = PRETTIER_CONFIGS.flatMap((name) => codebase.textOf(posix.join(folder, name)) ?? []);
      const [config] = inManifest === undefined ? configs : [JSON.stringify(inManifest)];
      if (config !== undefined) return Number(/printWidth\W+(\d+)/.exec(config)?.[1] ?? PRETTIER_WIDTH);
    }
    return USUAL_WIDTH;
  }),
);

/** Whether text in the place of a node is left as it is. A call in the middle of a line is not the thing to break. */
function staysOnLine(codebase: Codebase, node: ts.Node, text: string): boolean {
  const file = node.getSourceFile();
  const before = file.getLineAndCharacterOfPosition(node.getStart()).character;
  const after = file.text.slice(node.end, file.getLineEndOfPosition(node.end)).trimEnd();
  const endsLine = /^[;,]?$/.test(after);
  return !text.includes('\n') && (!endsLine || before + text.length + after.length <= widths(codebase)(file));
}

/** An expression's text, with a chain of calls on one line if nothing else in it takes several. */
function flatTextOf(node: ts.Node): string {
  const text = node.getText();
  const flat = text.replace(/\r?\n\s*(?=\??\.\w)/g, '');
  return /\n|`|\/[/*]/.test(flat) ? text : flat;
}

/** An argument of a new call: code that is there already, or new text on one line. */
type Argument = ts.Expression | string;

const flat = (argument: Argument): string => (typeof argument === 'string' ? argument : flatTextOf(argument));

/** `callee(…)` with each argument on a line of its own, for a call that starts on a line with this indentation. */
function brokenCall(
  codebase: Codebase,
  at: ts.Node,
  indent: string,
  callee: string,
  args: readonly Argument[],
): string {
  const file = at.getSourceFile();
  const { newline, lastArgumentComma } = styleOf(file);
  const inner = indent + indentUnitOf(file);
  const lines = args.map((argument) => {
    const text = flat(argument);
    const fits = !text.includes('\n') && inner.length + text.length < widths(codebase)(file);
    return newline + inner + (fits || typeof argument === 'string' ? text : movedTo(argument, inner));
  });
  return `${callee}(${lines.join(',')}${lastArgumentComma}${newline}${indent})`;
}

/** A node's text for a line with another indentation. A line break in a literal is part of its value. */
function movedTo(node: ts.Node, indent: string): string {
  const isText = (each: ts.Node): each is ts.Node => ts.isTemplateLiteral(each) || ts.isStringLiteral(each);
  const text = node.getText();
  if (findAll(node, isText).some((literal) => literal.getText().includes('\n'))) return text;
  const old = indentAt(node.getSourceFile(), node.getStart());
  return text.replace(new RegExp(`\\n${old}(?=[ \\t]*\\S)`, 'g'), `\n${indent}`);
}

/** A call to stand in the place of a node. */
export function writeCall(codebase: Codebase, at: ts.Node, callee: string, args: readonly Argument[]): string {
  const text = `${callee}(${args.map(flat).join(', ')})`;
  const indent = indentAt(at.getSourceFile(), at.getStart());
  return staysOnLine(codebase, at, text) ? text : brokenCall(codebase, at, indent, callee, args);
}

/** An array of what an iterable gives, by a spread where that is compiled correctly. */
export function writeArrayOf(codebase: Codebase, at: ts.Node, iterable: string): string {
  return dialectOf(codebase, at.getSourceFile()).iterates ? `[...${iterable}]` : `Array.from(${iterable})`;
}

/** An array of the distinct items, to stand in the place of a node. */
export function writeDistinct(codebase: Codebase, at: ts.Node, items: Argument): string {
  const file = at.getSourceFile();
  const set = `new Set(${flat(items)})`;
  const text = writeArrayOf(codebase, at, set);
  if (staysOnLine(codebase, at, text)) return text;

  const { newline, lastArgumentComma, lastElementComma } = styleOf(file);
  const indent = indentAt(file, at.getStart());
  const inner = indent + indentUnitOf(file);
  const fits = !set.includes('\n') && `${inner}...${set},`.length <= widths(codebase)(file);
  const line = fits ? set : brokenCall(codebase, at, inner, 'new Set', [items]);
  return dialectOf(codebase, file).iterates
    ? `[${newline}${inner}...${line}${lastElementComma}${newline}${indent}]`
    : `Array.from(${newline}${inner}${line}${lastArgumentComma}${newline}${indent})`;
}
