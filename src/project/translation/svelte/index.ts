import type { AST } from 'svelte/compiler';
import ts from 'typescript';
import { wordsIn } from '../../../analysis/syntax/codebase.js';
import { hasModifier } from '../../../analysis/syntax/nodes.js';
import { Draft } from '../draft.js';
import { parserOf } from '../parsers.js';
import { declaredBy, END_OF_SCRIPT, kindOf, Script } from '../script.js';
import { FRAMEWORK, Malformed, type Translated } from '../translated.js';
import { Markup, rangeOf } from './markup.js';
import { impliedVariablesOf, runesOf, staysReactive } from './runes.js';

/** A script or a style that starts its line. An attribute may hold `>`, as in `generics="T extends A<B>"`. */
const BLOCK = /<!--[^]*?-->|(^[ \t]*<(script|style)(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)(?=<\/\2\s*>)/gm;

/** The module's script, the instance's script, a function that takes the props, and the markup. */
export function translateSvelte(source: string): Translated {
  const root = parseMarkup(source);
  const blocks = [root.module, root.instance].flatMap((block) => block ?? []);
  const { kind, scripts } = scriptsOf(source, blocks);
  const instance = root.instance ? scripts.at(-1) : undefined;
  const draft = new Draft(source);
  const words = wordsIn(source);

  const handedOver = scripts.flatMap((script) => [
    ...copyScript(draft, script),
    // `$cart` subscribes to the store `cart`.
    ...[...script.bindings.keys()].filter((name) => words.has(`$${name}`)),
  ]);
  if (scripts.length === 0) draft.emit(END_OF_SCRIPT);
  for (const name of new Set(instance && impliedVariablesOf(instance))) {
    if (!scripts.some(({ bindings }) => bindings.has(name))) draft.emit(`var ${name};\n`);
  }

  draft.emit(
    'var __props;\nfunction $props() {\nreturn __props;\n}\nexport default function (props) {\n__props = props;\n',
  );
  for (const { name, prop, isProp } of instance ? exportsOf(instance) : []) {
    if (isProp) draft.emit(`${name} = props[${JSON.stringify(prop)}] ?? ${name};\n`);
    else handedOver.push(name);
  }
  if (words.has('$$props') || words.has('$$restProps')) draft.emit(`${FRAMEWORK}(props);\n`);
  draft.emit(`}\n${FRAMEWORK}(async () => {\n`);
  for (const name of handedOver) draft.emit(`${FRAMEWORK}(${name});\n`);
  new Markup(draft, wordsIn(scripts.map(({ file }) => file.text).join('\n'))).fragment(root.fragment);
  return { draft: draft.emit('});\n'), kind, scripts, staysFaithful: staysReactive };
}

/** A module such as `cart.svelte.ts`, which may use runes. */
export function translateRunes(source: string, kind: ts.ScriptKind): Translated {
  const draft = new Draft(source);
  const proxied = copyScript(draft, new Script(source, 0, source.length, kind));
  for (const name of proxied) draft.emit(`${FRAMEWORK}(() => ${name});\n`);
  return { draft, kind, staysFaithful: staysReactive };
}

/** Before Svelte 4, a project could make TypeScript the language of scripts that name none. */
function scriptsOf(source: string, blocks: readonly AST.Script[]): { kind: ts.ScriptKind; scripts: Script[] } {
  const readAs = (kind: ts.ScriptKind) => ({
    kind,
    scripts: blocks.map(({ content }) => new Script(source, ...rangeOf(content), kind)),
  });
  const declared = kindOf(blocks.map(langOf));
  try {
    return readAs(declared);
  } catch (error) {
    if (declared !== ts.ScriptKind.JS || !(error instanceof Malformed)) throw error;
    return readAs(ts.ScriptKind.TS);
  }
}

/** Returns the variables whose values Svelte wraps. */
function copyScript(draft: Draft, script: Script): string[] {
  const { patches, proxied } = runesOf(script);
  draft.copy(script.start, script.end, patches).emit(END_OF_SCRIPT);
  return proxied;
}

/** `export let` declares a prop. What else an instance exports, its parent can reach through `bind:this`. */
function exportsOf({ file, bindings }: Script): { name: string; prop: string; isProp: boolean }[] {
  const exported = file.statements.flatMap((statement): [name: string, prop: string][] => {
    if (hasModifier(statement, ts.SyntaxKind.ExportKeyword))
      return declaredBy(statement).flatMap(({ name }) => (name ? [[name.getText(), name.getText()]] : []));
    const clause = ts.isExportDeclaration(statement) && !statement.moduleSpecifier ? statement.exportClause : undefined;
    const elements = clause && ts.isNamedExports(clause) ? clause.elements : [];
    return elements.map(({ name, propertyName = name }) => [propertyName.text, name.text]);
  });
  return exported.map(([name, prop]) => {
    const declaration = bindings.get(name);
    const isVariable = declaration && (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration));
    return { name, prop, isProp: isVariable === true && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) };
  });
}

/** Svelte's parser is spared the scripts, which TypeScript reads, and the styles, which may be in any language. */
function parseMarkup(source: string): AST.Root {
  const blanked = source.replace(BLOCK, (whole, tag?: string, _name?: string, code = '') =>
    tag === undefined ? whole : tag + String(code).replace(/./g, ' '),
  );
  try {
    return parserOf('svelte').parse(blanked, { modern: true });
  } catch (error) {
    const { message, position } = error as Error & { position?: [number, number] };
    if (error instanceof RangeError) throw error;
    throw new Malformed(message.split('\n')[0] ?? '', position?.[0] ?? 0);
  }
}

function langOf({ attributes }: AST.Script): string | undefined {
  const textOf = (name: string) => {
    const value = attributes.find((attribute) => attribute.name === name)?.value;
    return Array.isArray(value) && value[0]?.type === 'Text' ? value[0].data : undefined;
  };
  return textOf('lang') ?? /^text\/(\w+)$/.exec(textOf('type') ?? '')?.[1];
}
