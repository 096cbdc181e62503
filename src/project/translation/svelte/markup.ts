import type { AST } from 'svelte/compiler';
import type { Range } from '../../../analysis/syntax/translation.js';
import type { Draft } from '../draft.js';
import { DRAWS_MARKUP, FRAMEWORK } from '../translated.js';

type Child = AST.Fragment['nodes'][number];
type Attribute = AST.ElementLike['attributes'][number];

/** Svelte gives every node its offsets, though ESTree's types do not list them. */
export function rangeOf(node: object): Range {
  const { start, end } = node as { start: number; end: number };
  return [start, end];
}

/** Writes markup as the statements that would draw it. */
export class Markup {
  readonly #draft: Draft;
  readonly #wordsOfScripts: ReadonlySet<string>;

  constructor(draft: Draft, wordsOfScripts: ReadonlySet<string>) {
    this.#draft = draft;
    this.#wordsOfScripts = wordsOfScripts;
  }

  fragment(fragment: AST.Fragment | null | undefined, isOfComponent = false): void {
    for (const node of fragment?.nodes ?? []) {
      this.#node(node);
      // A snippet inside a component's tags is one of its props.
      const name = node.type === 'SnippetBlock' ? node.expression.name : undefined;
      if (name && (isOfComponent || this.#wordsOfScripts.has(name))) this.#draft.emit(`${FRAMEWORK}(${name});\n`);
    }
  }

  #node(node: Child): void {
    const draft = this.#draft;
    switch (node.type) {
      case 'Text':
      case 'Comment':
      case 'DebugTag':
        break;
      case 'ExpressionTag':
      case 'HtmlTag':
      case 'AttachTag':
        this.#handOver(node.expression);
        break;
      case 'RenderTag':
        this.#code('', node.expression, ';\n');
        break;
      case 'ConstTag':
      case 'DeclarationTag':
        draft.copy(node.start + draft.source.slice(node.start, node.end).search(/\w/), node.end - 1).emit('\n;\n');
        break;
      case 'IfBlock':
        this.#code('if (', node.test, ') ');
        this.#block(node.consequent);
        draft.emit('else ');
        this.#block(node.alternate);
        break;
      case 'EachBlock':
        this.#each(node);
        break;
      case 'AwaitBlock':
        this.#await(node);
        break;
      case 'KeyBlock':
        this.#handOver(node.expression);
        this.#block(node.fragment);
        break;
      case 'SnippetBlock':
        this.#code('function ', node.expression, '(');
        for (const parameter of node.parameters) this.#code('', parameter, ', ');
        draft.emit(') ');
        this.#block(node.body);
        break;
      default:
        this.#element(node);
    }
  }

  #each({ context, expression, index, key, body, fallback }: AST.EachBlock): void {
    if (context) this.#code('for (let ', context, ' of (');
    else this.#draft.emit('for (let __item of (');
    this.#code('', expression, `)) {\n${DRAWS_MARKUP}`);
    if (index !== undefined) this.#draft.emit(`const ${index} = Number(${FRAMEWORK}());\n`);
    if (key) this.#handOver(key);
    this.#block(body);
    this.#draft.emit('}\n');
    this.#block(fallback);
  }

  #await(node: AST.AwaitBlock): void {
    this.#block(node.pending);
    if (node.value) this.#code('try {\nlet ', node.value, ' = ');
    else this.#draft.emit('try {\n');
    this.#code('await (', node.expression, ');\n');
    this.#block(node.then);
    if (node.error) this.#code('} catch (', node.error, ') ');
    else this.#draft.emit('} catch ');
    this.#block(node.catch);
  }

  #element(node: AST.ElementLike): void {
    const draft = this.#draft;
    const isCall = node.type === 'Component' && /^[\w$]+(?:\.[\w$]+)*$/.test(node.name);
    if (node.type === 'SvelteComponent') this.#handOver(node.expression);
    if (node.type === 'SvelteElement' && 'start' in node.tag && node.tag.type !== 'Literal') this.#handOver(node.tag);

    draft.emit('{\n');
    for (const attribute of node.attributes) if (attribute.type === 'LetDirective') this.#let(attribute);
    const props = node.attributes.filter(isProp);
    if (isCall || props.length > 0) {
      draft.emit(`${isCall ? node.name : FRAMEWORK}({\n`);
      for (const attribute of props) this.#prop(attribute);
      draft.emit('});\n');
    }
    for (const attribute of node.attributes) this.#directive(attribute);
    this.fragment(node.fragment, node.type !== 'RegularElement');
    draft.emit('}\n');
  }

  #prop(attribute: Attribute): void {
    if (attribute.type === 'SpreadAttribute') {
      this.#code('...(', attribute.expression, '),\n');
    } else if (attribute.type === 'BindDirective') {
      this.#code(`${JSON.stringify(attribute.name)}: (`, attribute.expression, '),\n');
    } else if (attribute.type === 'Attribute') {
      this.#draft.emit(`${JSON.stringify(attribute.name)}: `);
      this.#value(attribute.value);
      this.#draft.emit(',\n');
    }
  }

  /** `title={a}` is the value itself, and `title="x {a}"` is a string. */
  #value(value: AST.Attribute['value']): void {
    const parts = value === true ? [] : [value].flat();
    const [only] = parts;
    if (parts.length === 1 && only?.type === 'ExpressionTag') {
      this.#code('(', only.expression, ')');
      return;
    }
    this.#draft.emit(`String(${FRAMEWORK}(`);
    for (const part of parts) if (part.type === 'ExpressionTag') this.#code('(', part.expression, '), ');
    this.#draft.emit('))');
  }

  #directive(attribute: Attribute): void {
    const draft = this.#draft;
    switch (attribute.type) {
      case 'Attribute':
      case 'SpreadAttribute':
      case 'LetDirective':
        break;
      case 'BindDirective':
        if (attribute.expression.type === 'SequenceExpression') {
          for (const accessor of attribute.expression.expressions) this.#handOver(accessor);
        } else {
          this.#code('(', attribute.expression, ') = ');
          this.#code(`${FRAMEWORK}(`, attribute.expression, ');\n');
        }
        break;
      case 'StyleDirective':
        draft.emit(`${FRAMEWORK}(`);
        this.#value(attribute.value);
        draft.emit(');\n');
        break;
      case 'UseDirective':
      case 'TransitionDirective':
      case 'AnimateDirective':
        // `use:tooltip={text}` calls `tooltip(element, text)`.
        draft.emit(`${FRAMEWORK}(${/^[\w$.]+$/.test(attribute.name) ? attribute.name : FRAMEWORK}(${FRAMEWORK}()`);
        if (attribute.expression) this.#code(', (', attribute.expression, ')');
        draft.emit('));\n');
        break;
      default:
        if (attribute.expression) this.#handOver(attribute.expression);
    }
  }

  #let({ name, expression }: AST.LetDirective): void {
    if (expression) this.#code('let ', expression, ` = ${FRAMEWORK}();\n`);
    else if (/^[\w$]+$/.test(name)) this.#draft.emit(`let ${name} = ${FRAMEWORK}();\n`);
  }

  #block(fragment: AST.Fragment | null | undefined): void {
    this.#draft.emit('{\n');
    this.fragment(fragment);
    this.#draft.emit('}\n');
  }

  #handOver(expression: object): void {
    this.#code(`${FRAMEWORK}(`, expression, ');\n');
  }

  #code(before: string, node: object, after: string): void {
    this.#draft
      .emit(before)
      .copy(...rangeOf(node))
      .emit(after);
  }
}

function isProp(attribute: Attribute): boolean {
  if (attribute.type === 'BindDirective') return attribute.expression.type !== 'SequenceExpression';
  return attribute.type === 'SpreadAttribute' || attribute.type === 'Attribute';
}
