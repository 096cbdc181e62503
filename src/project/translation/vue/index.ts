import type { CompilerError, ElementNode } from '@vue/compiler-dom';
import ts from 'typescript';
import { hasModifier } from '../../../analysis/syntax/nodes.js';
import { Draft, type Patch } from '../draft.js';
import { parserOf } from '../parsers.js';
import { END_OF_SCRIPT, kindOf, Script } from '../script.js';
import { FRAMEWORK, Malformed, type Translated } from '../translated.js';
import { OptionsComponent } from './options.js';
import { appendInScope, REACTIVE, type Scope, UNREF } from './scope.js';
import { SetupComponent } from './setup.js';
import { Template } from './template.js';

/** Nuxt, and a common plugin for Vite, let a component use these with no import. */
const AUTO_IMPORTS = ['ref', 'shallowRef', 'reactive', 'shallowReactive', 'computed'];

/** The scripts, a function that takes the props, and the template. */
export function translateVue(source: string): Translated {
  const blocks = blocksOf(source);
  const isSetup = (block: ElementNode) => attributeOf(block, 'setup') !== undefined;
  const scriptBlocks = blocks
    .filter(({ tag }) => tag === 'script')
    .sort((a, b) => Number(isSetup(a)) - Number(isSetup(b)));
  const kind = kindOf(scriptBlocks.map((block) => attributeOf(block, 'lang')));
  const scripts = scriptBlocks.flatMap(({ innerLoc }) =>
    innerLoc ? new Script(source, innerLoc.start.offset, innerLoc.end.offset, kind) : [],
  );
  const setup = scriptBlocks.some(isSetup) ? new SetupComponent(scripts) : undefined;
  const options = new OptionsComponent(setup ? undefined : scripts[0]);

  const draft = new Draft(source);
  const defaults = scripts.flatMap((script) => defaultExportOf(script) ?? []);
  const patches = [...defaults.flatMap((it) => it.patches), ...options.patches];
  for (const script of scripts) draft.copy(script.start, script.end, patches).emit(END_OF_SCRIPT);
  if (scripts.length === 0) draft.emit(END_OF_SCRIPT);
  for (const { name } of defaults) if (name !== undefined) draft.emit(`${FRAMEWORK}(${name});\n`);

  const template = blocks.find(({ tag }) => tag === 'template');
  const lang = template && attributeOf(template, 'lang');
  const isUnread =
    template !== undefined && ((lang ?? 'html') !== 'html' || attributeOf(template, 'src') !== undefined);
  const scope: Scope = setup ?? options;
  if (setup) {
    setup.emitProps(draft, isUnread || hasComponentForRoot(template));
    draft.emit(`${FRAMEWORK}(() => {\n`);
    if (isUnread) draft.emit(`${FRAMEWORK}(${scripts.flatMap(({ bindings }) => [...bindings.keys()]).join(', ')});\n`);
  } else {
    const [exported] = defaults;
    options.openClass(draft, exported?.isClass ? exported.name : undefined, !exported || exported.name !== undefined);
  }
  if (template && !isUnread) {
    const code = new Draft(source);
    new Template(code, scope).children(template.children);
    appendInScope(draft, code, scope, kind);
  }
  draft.emit(setup ? '});\n' : '}\n}\n');

  // A fix copies the quotes of the file's first import, which may be this one.
  const quote = /(?<=[\s(])["']/.exec(scripts[0]?.file.text ?? '')?.[0] ?? "'";
  const names = [
    `reactive as ${REACTIVE}`,
    `unref as ${UNREF}`,
    ...AUTO_IMPORTS.filter((name) => scripts.every(({ bindings }) => !bindings.has(name))),
  ];
  draft.emit(`import { ${names.join(', ')} } from ${quote}vue${quote};\n`);
  const notice = `Vue templates in ${lang ?? 'files of their own'} are not read. The scripts of those components are linted.`;
  return { draft, kind, scripts, notice: isUnread ? notice : undefined };
}

/** Vue 2 accepts markup that Vue 3 complains of, such as `</input>`. Only a fault that hides code is an error. */
function blocksOf(source: string): ElementNode[] {
  const { parse, decodeHTML, decodeHTMLAttribute, ErrorCodes, NodeTypes } = parserOf('vue');
  const errors: CompilerError[] = [];
  const root = parse(source, {
    parseMode: 'sfc',
    comments: false,
    decodeEntities: (text, isAttribute) => (isAttribute ? decodeHTMLAttribute(text) : decodeHTML(text)),
    onError: (error) => errors.push(error),
  });
  const blocks = root.children.filter((node) => node.type === NodeTypes.ELEMENT);
  const fatal: readonly CompilerError['code'][] = [
    ErrorCodes.EOF_IN_COMMENT,
    ErrorCodes.EOF_IN_TAG,
    ErrorCodes.X_MISSING_INTERPOLATION_END,
    ErrorCodes.X_V_FOR_MALFORMED_EXPRESSION,
  ];
  const isUnclosedBlock = ({ code, loc }: CompilerError) =>
    code === ErrorCodes.X_MISSING_END_TAG && blocks.some((block) => block.loc.start.offset === loc?.start.offset);
  const error = errors.find((it) => fatal.includes(it.code) || isUnclosedBlock(it));
  if (error) throw new Malformed(error.message, error.loc?.start.offset ?? 0);
  return blocks;
}

function attributeOf({ props }: ElementNode, name: string): string | undefined {
  const attribute = props
    .filter((it) => it.type === parserOf('vue').NodeTypes.ATTRIBUTE)
    .find((it) => it.name === name);
  return attribute && (attribute.value?.content ?? (name === 'lang' ? undefined : ''));
}

/** Attributes that a component does not declare fall through to its root. */
function hasComponentForRoot(template: ElementNode | undefined): boolean {
  const { ELEMENT } = parserOf('vue').NodeTypes;
  return template?.children.some((node) => node.type === ELEMENT && /[A-Z-]|^component$/.test(node.tag)) ?? false;
}

interface DefaultExport {
  /** Undefined for one that has no name to go by, and so stays the default export. */
  readonly name: string | undefined;
  readonly isClass: boolean;
  readonly patches: readonly Patch[];
}

/** The function that takes the props is to be the default export, so the script's own becomes a variable. */
function defaultExportOf(script: Script): DefaultExport | undefined {
  for (const statement of script.file.statements) {
    if (ts.isExportAssignment(statement)) {
      const patch = {
        start: script.startOf(statement),
        end: script.start + statement.expression.pos,
        text: 'const __options = ',
      };
      return { name: '__options', isClass: false, patches: [patch] };
    }
    if (!hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) continue;
    const isClass = ts.isClassDeclaration(statement);
    const named = isClass || ts.isFunctionDeclaration(statement) ? statement : undefined;
    const keywords = (named?.name && named.modifiers)?.filter(
      ({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword,
    );
    return { name: named?.name?.text, isClass, patches: keywords?.map((it) => script.replace(it, '')) ?? [] };
  }
  return undefined;
}
