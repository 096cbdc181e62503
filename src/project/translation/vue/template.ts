import type { AttributeNode, DirectiveNode, ElementNode, ExpressionNode, TemplateChildNode } from '@vue/compiler-dom';
import type { Draft } from '../draft.js';
import { parserOf } from '../parsers.js';
import { DRAWS_MARKUP, FRAMEWORK } from '../translated.js';
import type { Scope } from './scope.js';

const STRUCTURAL = new Set(['if', 'else-if', 'else', 'for', 'slot']);

/** Vue takes these for itself, and passes them to no component. */
const RESERVED = new Set(['key', 'ref', 'is', 'class', 'style']);

/** Writes a template as the statements that would draw it. */
export class Template {
  readonly #vue = parserOf('vue');
  readonly #draft: Draft;
  readonly #scope: Scope;

  constructor(draft: Draft, scope: Scope) {
    this.#draft = draft;
    this.#scope = scope;
  }

  children(nodes: readonly TemplateChildNode[]): void {
    const { ELEMENT, INTERPOLATION } = this.#vue.NodeTypes;
    const drawn = nodes.filter((node) => node.type === ELEMENT || node.type === INTERPOLATION);
    let isInChain = false;
    for (const [index, node] of drawn.entries()) {
      if (node.type === INTERPOLATION) {
        this.#handOver(node.content);
        isInChain = false;
        continue;
      }
      const next = drawn[index + 1];
      const isContinued = next?.type === ELEMENT && this.#directive(next, 'else', 'else-if') !== undefined;
      if (isInChain) this.#draft.emit('else ');
      isInChain = this.#branch(node, isContinued);
    }
  }

  /** Tells whether an `else` follows. With no `else`, `v-if` is read inside `v-for`, where Vue 2 lets it see the item. */
  #branch(node: ElementNode, isContinued: boolean): boolean {
    const condition = this.#directive(node, 'if', 'else-if')?.exp;
    const isOutside = isContinued && condition !== undefined;
    if (isOutside) this.#code('if (', condition, ') ');
    this.#draft.emit('{\n');
    const loop = this.#directive(node, 'for')?.forParseResult;
    if (loop) {
      // `v-for` goes through the items of a list, or else the values of an object.
      this.#code('const __items = (', loop.source, ');\nfor (let ');
      if (loop.value) this.#code('', loop.value, '');
      this.#draft.emit(`${loop.value ? '' : '__item'} of __items ?? Object.values(__items)) {\n${DRAWS_MARKUP}`);
      for (const alias of [loop.key, loop.index]) if (alias) this.#code('let ', alias, ` = ${FRAMEWORK}();\n`);
    }
    if (condition && !isOutside) this.#code('if (', condition, ') ');
    this.#element(node);
    this.#draft.emit(loop ? '}\n}\n' : '}\n');
    return isOutside;
  }

  #element(node: ElementNode): void {
    const draft = this.#draft;
    const { ATTRIBUTE, DIRECTIVE } = this.#vue.NodeTypes;
    draft.emit('{\n');
    // In Vue 2, `slot-scope` is in force on its own element too.
    const legacySlot = node.props.find((it): it is AttributeNode => it.type === ATTRIBUTE && it.name === 'slot-scope');
    const { start, end } = legacySlot?.value?.loc ?? {};
    if (start && end && /^["']/.test(draft.source.charAt(start.offset))) {
      draft
        .emit('let [')
        .copy(start.offset + 1, end.offset - 1)
        .emit(`] = ${FRAMEWORK}();\n`);
    }

    const component = this.#scope.componentOf(node.tag);
    const directives = node.props.filter((it) => it.type === DIRECTIVE).filter(({ name }) => !STRUCTURAL.has(name));
    const props = component === undefined ? [] : directives.filter((it) => this.#isProp(it));
    if (component !== undefined) {
      draft.emit(`${component}({\n`);
      for (const { name } of node.props.filter((it) => it.type === ATTRIBUTE))
        draft.emit(`${JSON.stringify(this.#vue.camelize(name))}: String(${FRAMEWORK}()),\n`);
      for (const prop of props) this.#prop(prop);
      draft.emit('});\n');
    }
    for (const directive of directives)
      if (directive.name !== 'bind' || !props.includes(directive)) this.#effect(directive);

    const parameters = this.#directive(node, 'slot')?.exp;
    if (parameters) this.#code(`${FRAMEWORK}((`, parameters, ') => {\n');
    this.children(node.children);
    draft.emit(parameters ? '});\n}\n' : '}\n');
  }

  #isProp(directive: DirectiveNode): boolean {
    if (directive.name !== 'bind' && directive.name !== 'model') return false;
    const name = this.#nameOf(directive);
    return name === undefined ? !directive.arg && directive.exp !== undefined : !RESERVED.has(name);
  }

  #prop(directive: DirectiveNode): void {
    const name = this.#nameOf(directive) ?? (directive.name === 'model' ? 'modelValue' : undefined);
    this.#draft.emit(name === undefined ? '...(' : `${JSON.stringify(name)}: (`);
    this.#value(directive);
    this.#draft.emit('),\n');
  }

  /** What a directive does besides passing a prop. */
  #effect(directive: DirectiveNode): void {
    const { name, arg, exp } = directive;
    if (arg && this.#nameOf(directive) === undefined) this.#handOver(arg);
    if (
      name === 'on' &&
      exp &&
      arg &&
      !this.#vue.isFnExpressionBrowser(exp) &&
      !this.#vue.isMemberExpressionBrowser(exp)
    ) {
      this.#code(`${FRAMEWORK}(async ($event) => {\n`, exp, '});\n');
    } else if (exp ?? (name === 'bind' && arg)) {
      if (name === 'model' && exp) this.#code('(', exp, ') = ');
      this.#draft.emit(`${FRAMEWORK}(`);
      this.#value(directive);
      this.#draft.emit(');\n');
    }
  }

  /** `:user-id` alone is short for `:user-id="userId"`. */
  #value(directive: DirectiveNode): void {
    const { arg, exp } = directive;
    const name = this.#nameOf(directive);
    if (exp && this.#textOf(exp).trim()) this.#code('', exp, '');
    else if (!exp && arg && name !== undefined && isShorthand(directive, name))
      this.#draft.standIn(name, [arg.loc.start.offset, arg.loc.end.offset]);
    else this.#draft.emit('undefined');
  }

  /** The argument of a directive as a prop's name, unless it is computed. */
  #nameOf({ arg }: DirectiveNode): string | undefined {
    return arg?.type === this.#vue.NodeTypes.SIMPLE_EXPRESSION && arg.isStatic
      ? this.#vue.camelize(arg.content)
      : undefined;
  }

  #directive({ props }: ElementNode, ...names: string[]): DirectiveNode | undefined {
    return props.filter((it) => it.type === this.#vue.NodeTypes.DIRECTIVE).find(({ name }) => names.includes(name));
  }

  #handOver(expression: ExpressionNode): void {
    this.#code(`${FRAMEWORK}(`, expression, ');\n');
  }

  /** The line is ended, since the code may end in a `//` comment. */
  #code(before: string, expression: ExpressionNode, after: string): void {
    const { start, end } = expression.loc;
    const text = this.#textOf(expression);
    this.#draft
      .emit(before)
      .standIn(text, [start.offset, end.offset])
      .emit(text.includes('//') ? `\n${after}` : after);
  }

  #textOf(expression: ExpressionNode): string {
    return expression.type === this.#vue.NodeTypes.SIMPLE_EXPRESSION ? expression.content : expression.loc.source;
  }
}

/** `:class` and `:for=""` name no variable. */
function isShorthand({ loc }: DirectiveNode, name: string): boolean {
  return !loc.source.includes('=') && /^[\w$]+$/.test(name) && !['class', 'for', 'default'].includes(name);
}
