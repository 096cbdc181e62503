import ts from 'typescript';
import type { TranslatedFile } from '../analysis/syntax/translation.js';
import { forceModule, parseErrorsOf } from './compiler-internals.js';
import type { Content } from './encoding.js';
import { bindWithChainsBalanced, isLogicalChain } from './long-chains.js';
import { isDependency, isJavaScript, isSource, toSlashes } from './paths.js';
import { hasFlowPragma, hasSourcePhase, withoutFlowTypes, withoutSourcePhase } from './translation/dialects.js';
import { translationFrom, translatorOf } from './translation/index.js';
import { Malformed, type Translator, Unsupported } from './translation/translated.js';

export interface ModuleFormat {
  readonly implied: ts.ResolutionMode;
  /** Whether the file has a scope of its own even if it neither imports nor exports. */
  readonly isForced: boolean;
}

export interface Parsed {
  /** Empty for a refused file, so that the rest of its project can still be analysed. */
  readonly file: ts.SourceFile;
  readonly refusal: string | undefined;
  /** The first syntax error, at its offset in the file as it was written. */
  readonly error?: { readonly message: string; readonly at: number } | undefined;
  /** Why the file is passed over: it is in a language that we do not read. */
  readonly unsupported?: string;
  /** What the user should know of a part that was left out. */
  readonly notice?: string | undefined;
}

/** Deeper trees would overflow the stack in TypeScript or in the analysis, and take the whole project with them. */
export const MAX_NESTING = 400;

/** A link of a chain such as `a + b + c` or `else if` nests in the tree but not in the text, and needs less stack. */
const CHAIN_LINK = 1 / 4;

/** TypeScript's binder recurses on the links of `a.b()[c]`, and overflows at about 1,200, or 1,100 after a `?.`. */
const MEMBER_LINK = 2 / 5;
const OPTIONAL_LINK = 1 / 2;

/** Up to this many levels, TypeScript can bind a file as it is, whenever that is needed. */
const SAFE_TO_BIND = 100;

const TOO_DEEP = `it nests deeper than the limit of ${String(MAX_NESTING)} levels`;

/** Legacy octal literals and escapes, which TypeScript rejects and sloppy JavaScript allows. */
const SLOPPY_SYNTAX = [1121, 1487, 1488, 1489];

export function parse(filePath: string, content: Content, format: ModuleFormat): Parsed {
  const refuse = (refusal: string) => ({ file: createFile(filePath, '', format), refusal });
  if (content.kind === 'refused') return refuse(content.reason);
  try {
    const parsed = read(filePath, content.text, format);
    const { file } = parsed;
    // Most declarations of libraries are read by the checker alone, which links their parents itself.
    const isTrusted = file.isDeclarationFile && (isDependency(filePath) || isDefaultLibrary(file));
    if (isTrusted) return parsed;
    const { depth, chains } = linkParents(file);
    if (depth > MAX_NESTING) return refuse(TOO_DEEP);
    if (depth > SAFE_TO_BIND) bindWithChainsBalanced(file, chains);
    return parsed;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // Parsing the empty text also clears the state that the overflow left in the parser.
    return refuse(TOO_DEEP);
  }
}

/** A library's declarations, ready to be read without a checker. */
export function withParents(file: ts.SourceFile): ts.SourceFile | undefined {
  const isLinked = (file.endOfFileToken.parent as ts.Node | undefined) !== undefined;
  return isLinked || linkParents(file).depth <= MAX_NESTING ? file : undefined;
}

/** Whether the rules can run on the file. */
export function isReadable({ refusal, error, unsupported }: Parsed): boolean {
  return refusal === undefined && error === undefined && unsupported === undefined;
}

function read(filePath: string, text: string, format: ModuleFormat): Parsed {
  const translator = translatorOf(filePath);
  if (translator) return translate(filePath, text, format, translator);

  const file = createFile(filePath, text, format);
  const parsed = { file, refusal: undefined, error: syntaxErrorOf(file) };
  if (!parsed.error || file.isDeclarationFile || filePath.endsWith('.json')) return parsed;
  if (hasSourcePhase(text)) return translate(filePath, text, format, withoutSourcePhase);
  if (!isJavaScript(filePath)) return parsed;

  // Babel strips Flow's types with or without a pragma, so any JavaScript that does not parse may be Flow.
  const asFlow = translate(filePath, text, format, withoutFlowTypes);
  if (isReadable(asFlow)) return asFlow;
  if (!hasFlowPragma(text)) return parsed;
  const unsupported = asFlow.unsupported ?? 'it uses syntax of Flow that is more than types';
  return { file: createFile(filePath, '', format), refusal: undefined, unsupported };
}

function translate(filePath: string, text: string, format: ModuleFormat, translator: Translator): Parsed {
  try {
    const translated = translator(text);
    const file: TranslatedFile = createFile(filePath, translated.draft.text, format, translated.kind);
    file.translation = translationFrom(translated, translator);
    const error = syntaxErrorOf(file);
    const written = error && { ...error, at: translated.draft.pointInSource(error.at) };
    return { file, refusal: undefined, error: written, notice: translated.notice };
  } catch (error) {
    const empty = { file: createFile(filePath, '', format), refusal: undefined };
    if (error instanceof Malformed) return { ...empty, error };
    if (error instanceof Unsupported) return { ...empty, unsupported: error.message };
    throw error;
  }
}

function syntaxErrorOf(file: ts.SourceFile): Parsed['error'] {
  const error = parseErrorsOf(file).find(({ code }) => !(SLOPPY_SYNTAX.includes(code) && isJavaScript(file.fileName)));
  return error && { message: ts.flattenDiagnosticMessageText(error.messageText, ' '), at: error.start };
}

function createFile(
  filePath: string,
  text: string,
  { implied, isForced }: ModuleFormat,
  kind = scriptKindOf(filePath),
): ts.SourceFile {
  const file = ts.createSourceFile(
    toSlashes(filePath),
    text,
    {
      languageVersion: ts.ScriptTarget.ESNext,
      impliedNodeFormat: implied,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    },
    false,
    kind,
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

interface Tree {
  /** In levels, as the limit counts them. The count stops once it is past the limit. */
  readonly depth: number;
  readonly chains: readonly ts.BinaryExpression[];
}

/** Gives each node its parent, and measures the tree. */
function linkParents(file: ts.SourceFile): Tree {
  const chains: ts.BinaryExpression[] = [];
  const hasDocTypes = (file.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  let parent: ts.Node = file;
  let [depth, deepest] = [0, 0];
  const isTooDeep = (node: ts.Node): boolean => {
    const [outer, outerDepth] = [parent, depth];
    (node as { parent: ts.Node }).parent = outer;
    // The comments at the end of a file belong to its last token.
    if (node.kind <= ts.SyntaxKind.LastToken && node !== file.endOfFileToken) return false;
    if (isLogicalChain(node)) chains.push(node);
    depth += levelsOf(node);
    deepest = Math.max(deepest, depth);
    parent = node;
    if (depth > MAX_NESTING || ts.forEachChild(node, isTooDeep)) return true;
    // In JavaScript a doc comment holds types, which are read before the binder would link them.
    if (hasDocTypes && (node as { jsDoc?: ts.Node[] }).jsDoc?.some(isTooDeep)) return true;
    parent = outer;
    depth = outerDepth;
    return false;
  };
  ts.forEachChild(file, isTooDeep);
  return { depth: deepest, chains };
}

function levelsOf(node: ts.Node): number {
  const { parent } = node;
  if (node.pos !== parent.pos) return ts.isIfStatement(node) && ts.isIfStatement(parent) ? CHAIN_LINK : 1;
  if (node.flags & ts.NodeFlags.OptionalChain) return OPTIONAL_LINK;
  return ts.isBinaryExpression(parent) ? CHAIN_LINK : MEMBER_LINK;
}
