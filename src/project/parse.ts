import ts from 'typescript';
import { forceModule, parseErrorsOf } from './compiler-internals.js';
import type { Content } from './encoding.js';
import { isDependency, isJavaScript, isSource, toSlashes } from './paths.js';
import { isComponent, scriptOf } from './vue.js';

export interface ModuleFormat {
  readonly implied: ts.ResolutionMode;
  /** Whether the file has a scope of its own even if it neither imports nor exports. */
  readonly isForced: boolean;
}

export interface Parsed {
  /** Empty for a refused file, so that the rest of its project can still be analysed. */
  readonly file: ts.SourceFile;
  readonly refusal: string | undefined;
}

/** Deeper trees would overflow the stack in TypeScript or in the analysis, and take the whole project with them. */
export const MAX_NESTING = 400;

/** A link of a chain such as `a + b + c` or `else if` nests in the tree but not in the text, and needs less stack. */
const CHAIN_LINK = 1 / 4;

const TOO_DEEP = `it nests deeper than the limit of ${String(MAX_NESTING)} levels`;

/** Legacy octal literals and escapes, which TypeScript rejects and sloppy JavaScript allows. */
const SLOPPY_SYNTAX = [1121, 1487, 1488, 1489];

const SCRIPT_KINDS: Readonly<Record<string, ts.ScriptKind>> = { ts: ts.ScriptKind.TS, tsx: ts.ScriptKind.TSX };

export function parse(filePath: string, content: Content, format: ModuleFormat): Parsed {
  const refuse = (refusal: string) => ({ file: createFile(filePath, '', format), refusal });
  if (content.kind === 'refused') return refuse(content.reason);
  try {
    const file = createFile(filePath, content.text, format);
    // The binder links the parents of the declarations in libraries, which need no limit.
    const isTrusted = file.isDeclarationFile && (isDependency(filePath) || isDefaultLibrary(file));
    return isTrusted || linkParents(file) ? { file, refusal: undefined } : refuse(TOO_DEEP);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // Parsing the empty text also clears the state that the overflow left in the parser.
    return refuse(TOO_DEEP);
  }
}

export function syntaxErrorOf(file: ts.SourceFile): { readonly message: string; readonly at: number } | undefined {
  const error = parseErrorsOf(file).find(({ code }) => !(SLOPPY_SYNTAX.includes(code) && isJavaScript(file.fileName)));
  return error && { message: ts.flattenDiagnosticMessageText(error.messageText, ' '), at: error.start };
}

function createFile(filePath: string, content: string, { implied, isForced }: ModuleFormat): ts.SourceFile {
  const script = isComponent(filePath) ? scriptOf(content) : undefined;
  const file = ts.createSourceFile(
    toSlashes(filePath),
    script?.text ?? content,
    {
      languageVersion: ts.ScriptTarget.ESNext,
      impliedNodeFormat: implied,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    },
    false,
    script ? (SCRIPT_KINDS[script.lang] ?? ts.ScriptKind.JS) : scriptKindOf(filePath),
  );
  if (isForced && !file.isDeclarationFile && !filePath.endsWith('.json')) forceModule(file);
  return file;
}

/** ESLint may hand us code under any name, and TSX reads the most of it. */
function scriptKindOf(filePath: string): ts.ScriptKind | undefined {
  return isSource(filePath) || filePath.endsWith('.json') ? undefined : ts.ScriptKind.TSX;
}

function isDefaultLibrary(file: ts.SourceFile): boolean {
  return file.fileName.startsWith(toSlashes(ts.getDefaultLibFilePath({})).replace(/[^/]*$/, 'lib.'));
}

/** Gives each node its parent, and tells whether the tree is within the limit on nesting. */
function linkParents(file: ts.SourceFile): boolean {
  let parent: ts.Node = file;
  let depth = 0;
  const isTooDeep = (node: ts.Node): boolean => {
    const [outer, outerDepth] = [parent, depth];
    (node as { parent: ts.Node }).parent = outer;
    if (node.kind <= ts.SyntaxKind.LastToken) return false;
    depth +=
      node.pos === outer.pos || (node.kind === outer.kind && node.kind === ts.SyntaxKind.IfStatement) ? CHAIN_LINK : 1;
    parent = node;
    if (depth > MAX_NESTING || ts.forEachChild(node, isTooDeep)) return true;
    parent = outer;
    depth = outerDepth;
    return false;
  };
  return !ts.forEachChild(file, isTooDeep);
}
