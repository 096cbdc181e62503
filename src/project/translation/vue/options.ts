import ts from 'typescript';
import { hasModifier, isFunction, nameOf, unwrap } from '../../../analysis/syntax/nodes.js';
import { bodyOf } from '../../../analysis/syntax/syntax-index.js';
import type { Draft, Patch } from '../draft.js';
import { parserOf } from '../parsers.js';
import type { Script } from '../script.js';
import { FRAMEWORK } from '../translated.js';
import { type Access, REACTIVE, type Scope, UNREF } from './scope.js';

type Method = ts.MethodDeclaration | ts.FunctionExpression | ts.ArrowFunction;

/** A function of the options that moves into the class. */
interface Member {
  readonly name: string;
  readonly property: ts.ObjectLiteralElementLike;
  readonly method: Method;
}

/**
 * A component of the options API, as the class that its instances behave like. `this` in `methods`, `computed`, `watch`
 * and the hooks is one object, which holds the props and what `data` and `setup` return.
 *
 *     export default { data: () => ({ seen: new Set() }), methods: { visit(cell) { this.seen.add(cell); } } }
 *     class { constructor() { this.seen = this.__data().seen; } visit(cell) { this.seen.add(cell); } … }
 */
export class OptionsComponent implements Scope {
  readonly #script: Script | undefined;
  readonly #members: Member[] = [];
  readonly #registered = new Map<string, string>();
  /** The statements of the constructor. */
  readonly #fields: string[] = [];
  readonly #data: string[] = [];

  constructor(script: Script | undefined) {
    this.#script = script;
    const options = script && optionsOf(script);
    const option = (name: string) => valueOf(propertiesOf(options).find((it) => keyOf(it) === name));

    for (const name of keysOf(option('props')) ?? []) this.#field(name, `props${accessTo(name)}`);
    for (const property of propertiesOf(options)) {
      const name = keyOf(property);
      const method = valueOf(property);
      if ((name === 'data' || name === 'setup') && isMethod(method)) this.#state(name, property, method);
      else this.#take(property);
    }
    for (const property of propertiesOf(option('methods'))) this.#take(property, keyOf(property));
    for (const property of propertiesOf(option('watch'))) {
      for (const it of [property, ...propertiesOf(valueOf(property))]) this.#take(it);
    }
    for (const property of propertiesOf(option('computed'))) {
      // A computed value is kept, so two reads may give one object: it is a field, and no getter.
      for (const it of [property, ...propertiesOf(valueOf(property))]) {
        const [name, taken] = [keyOf(property), this.#take(it)];
        if (name && taken && (it === property || keyOf(it) === 'get')) this.#field(name, `this.${taken}(this)`);
      }
    }
    for (const property of propertiesOf(option('components'))) {
      const [name, value] = [keyOf(property), valueOf(property)];
      if (name && value && ts.isIdentifier(value)) this.#registered.set(pascalCase(name), value.text);
    }
  }

  /** What to leave out of the script, since the class holds it. */
  get patches(): Patch[] {
    const script = this.#script;
    if (!script) return [];
    return this.#members.map(({ property }) => {
      const siblings = (property.parent as ts.ObjectLiteralExpression).properties;
      const end = siblings[siblings.indexOf(property) + 1]?.pos ?? siblings.end;
      return { start: script.startOf(property), end: script.start + end, text: '' };
    });
  }

  accessOf(name: string): Access {
    return parserOf('vue').isGloballyAllowed(name) || name === 'require' ? 'plain' : 'instance';
  }

  componentOf(tag: string): string | undefined {
    return /^[a-z\d]+$/.test(tag) ? undefined : this.#registered.get(pascalCase(tag));
  }

  /** Writes the class up to the body of the method that draws the template. Mixins and plugins are its unseen base. */
  openClass(draft: Draft, base: string | undefined, isExported: boolean): void {
    if (isExported) draft.emit(`export default function (props) {\n${FRAMEWORK}(props, new __Instance(props));\n}\n`);
    draft.emit(`class __Instance extends ${base ?? FRAMEWORK} {\nconstructor(props) {\nsuper();\n`);
    draft.emit(`${this.#fields.join('')}${FRAMEWORK}(this);\n}\n`);
    const script = this.#script;
    for (const { name, method } of script ? this.#members : []) {
      if (!script) continue;
      if (ts.isArrowFunction(method)) {
        draft.emit(`${name} = `).copy(script.startOf(method), script.endOf(method)).emit(';\n');
        continue;
      }
      const modifiers = `${hasModifier(method, ts.SyntaxKind.AsyncKeyword) ? 'async ' : ''}${method.asteriskToken ? '*' : ''}`;
      const signature = script.start + (method.typeParameters ?? method.parameters).pos - 1;
      // A fix reads its indentation off the line.
      const indent = /[ \t]*(?=.*$)/.exec(
        script.file.text.slice(method.pos, method.getStart()).split('\n').at(-1) ?? '',
      )?.[0];
      draft
        .emit(`${indent ?? ''}${modifiers}${name}`)
        .copy(signature, script.endOf(method))
        .emit('\n');
    }
    draft.emit('__render() {\n');
    // Vue wraps whatever such a field holds, at first or later.
    for (const name of this.#data) draft.emit(`${REACTIVE}(this${accessTo(name)});\n`);
  }

  /** Moves a function that has a `this` of its own into the class, and returns its name there. */
  #take(property: ts.ObjectLiteralElementLike, name?: string): string | undefined {
    const method = valueOf(property);
    if (!isMethod(method) || ts.isArrowFunction(method) || keyOf(property) === undefined) return undefined;
    const isUsable = name !== undefined && name !== 'constructor' && /^[a-z_$][\w$]*$/i.test(name);
    const member = { name: isUsable ? name : `__option${String(this.#members.length)}`, property, method };
    this.#members.push(member);
    return member.name;
  }

  #state(option: 'data' | 'setup', property: ts.ObjectLiteralElementLike, method: Method): void {
    this.#members.push({ name: `__${option}`, property, method });
    this.#fields.push(`const ${option} = this.__${option}(${option === 'data' ? 'this' : 'props'}, ${FRAMEWORK}());\n`);
    const returned = bodyOf(method).returns.map(unwrap);
    for (const name of new Set(returned.flatMap(propertiesOf).flatMap((it) => keyOf(it) ?? []))) {
      if (option === 'data') this.#data.push(name);
      this.#field(name, option === 'data' ? `data${accessTo(name)}` : `${UNREF}(setup${accessTo(name)})`);
    }
    if (returned.some((it) => !keysOf(it))) this.#fields.push(`${FRAMEWORK}(${option});\n`);
  }

  #field(name: string, value: string): void {
    this.#fields.push(`this${accessTo(name)} = ${value};\n`);
  }
}

/** The names in `['a', 'b']` or `{ a: String }`, in camel case. Undefined if they cannot all be seen. */
export function keysOf(node: ts.Node | undefined): string[] | undefined {
  if (!node) return [];
  const list = unwrap(node);
  if (!ts.isArrayLiteralExpression(list) && !ts.isObjectLiteralExpression(list)) return undefined;
  const keys = ts.isArrayLiteralExpression(list)
    ? list.elements.map((it) => (ts.isStringLiteralLike(it) ? it.text : undefined))
    : list.properties.map(keyOf);
  return keys.every((key) => key !== undefined) ? keys.map(parserOf('vue').camelize) : undefined;
}

/** The literal in `export default {…}`, `export default defineComponent({…})` or `const a = {…}; export default a`. */
function optionsOf({ file, bindings }: Script): ts.Node | undefined {
  const exported = file.statements.find(ts.isExportAssignment)?.expression;
  const named = exported && ts.isIdentifier(exported) ? bindings.get(exported.text) : undefined;
  const value = named && ts.isVariableDeclaration(named) ? named.initializer : exported;
  const inner = value && unwrap(value);
  const options = inner && ts.isCallExpression(inner) ? inner.arguments[0] : inner;
  return options && unwrap(options);
}

function propertiesOf(node: ts.Node | undefined): readonly ts.ObjectLiteralElementLike[] {
  return node && ts.isObjectLiteralExpression(node) ? node.properties : [];
}

function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && nameOf(name);
}

function valueOf(property: ts.ObjectLiteralElementLike | undefined): ts.Node | undefined {
  if (property && ts.isShorthandPropertyAssignment(property)) return property.name;
  return property && ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property;
}

function isMethod(node: ts.Node | undefined): node is Method {
  return node !== undefined && isFunction(node) && (ts.isMethodDeclaration(node) || ts.isExpression(node));
}

function accessTo(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

function pascalCase(name: string): string {
  const { camelize, capitalize } = parserOf('vue');
  return capitalize(camelize(name));
}
