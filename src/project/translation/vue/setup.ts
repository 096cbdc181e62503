import ts from 'typescript';
import { findAll, isFunction, nameOf, unwrap } from '../../../analysis/syntax/nodes.js';
import type { Draft } from '../draft.js';
import { parserOf } from '../parsers.js';
import { calleeNameOf, type Script } from '../script.js';
import { FRAMEWORK } from '../translated.js';
import { keysOf } from './options.js';
import type { Access, Scope } from './scope.js';

/** Like Vue's compiler, we tell a ref by the call that makes it. */
const MAKES_REF = new Set(['ref', 'shallowRef', 'computed', 'customRef', 'toRef', 'useTemplateRef', 'defineModel']);
const MAKES_OBJECT = new Set(['reactive', 'shallowReactive', 'defineProps', 'withDefaults', 'defineEmits']);

/** Ways to reach props that `defineProps` does not list. */
const READS_OTHER_PROPS = /\$attrs\b|\buseAttrs\b|\bdefineModel\b|\bgetCurrentInstance\b/;

/** A component with `<script setup>`, whose template sees the variables of its scripts. */
export class SetupComponent implements Scope {
  readonly #scripts: readonly Script[];
  readonly #defineProps: ts.CallExpression | undefined;
  /** Undefined if a type from another file lists them. */
  readonly #props: readonly string[] | undefined;

  constructor(scripts: readonly Script[]) {
    this.#scripts = scripts;
    [this.#defineProps] = scripts
      .flatMap(({ file }) => findAll(file, ts.isCallExpression, (node) => !isFunction(node)))
      .filter((call) => calleeNameOf(call) === 'defineProps');
    const [type] = this.#defineProps?.typeArguments ?? [];
    this.#props = type ? this.#membersOf(type) : keysOf(this.#defineProps?.arguments[0]);
  }

  accessOf(name: string): Access {
    const declaration = this.#declarationOf(name);
    if (!declaration) return this.#props?.includes(name) ? 'prop' : 'plain';
    if (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration)) return 'plain';
    if (ts.isEnumDeclaration(declaration) || ts.isNamespaceImport(declaration)) return 'plain';
    const { initializer } = ts.findAncestor(declaration, ts.isVariableDeclaration) ?? {};
    const value = initializer && unwrap(initializer);
    if (!value) return 'maybe-ref';
    const callee = calleeNameOf(value) ?? '';
    if (MAKES_OBJECT.has(callee)) return 'plain';
    if (ts.isBindingElement(declaration)) return 'maybe-ref';
    if (MAKES_REF.has(callee)) return 'ref';
    const isLiteral =
      ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value) || ts.isLiteralExpression(value);
    return isLiteral || ts.isNewExpression(value) || isFunction(value) ? 'plain' : 'maybe-ref';
  }

  componentOf(tag: string): string | undefined {
    const { camelize, capitalize } = parserOf('vue');
    if (/^[a-z\d]+$/.test(tag) || !/^[\w-]+$/.test(tag)) return undefined;
    return [camelize(tag), capitalize(camelize(tag))].find((name) => this.#declarationOf(name));
  }

  /** Writes the function that a parent calls with the props, and the macros that hand them to the script. */
  emitProps(draft: Draft, passesOnAttributes: boolean): void {
    const [type] = this.#defineProps?.typeArguments ?? [];
    const annotation = type ? `: ${type.getText()}` : '';
    const declaresDefaults = this.#defineProps?.arguments.length === 1;
    const losesProps = passesOnAttributes || !this.#props || READS_OTHER_PROPS.test(draft.source);
    draft.emit(`var $props${annotation};\nexport default function (props) {\n$props = props;\n`);
    draft.emit(`${losesProps ? `${FRAMEWORK}(props);\n` : ''}}\n`);
    if (!this.#declarationOf('defineProps')) {
      draft.emit(`function defineProps(options)${annotation} {\n`);
      draft.emit(`${declaresDefaults ? `$props = ${FRAMEWORK}(options) ?? $props;\n` : ''}return $props;\n}\n`);
    }
    if (!this.#declarationOf('withDefaults') && draft.source.includes('withDefaults'))
      draft.emit(
        `function withDefaults(props, defaults)${annotation} {\n$props = ${FRAMEWORK}(defaults) ?? $props;\nreturn $props;\n}\n`,
      );
  }

  #declarationOf(name: string): ts.NamedDeclaration | undefined {
    return this.#scripts.findLast(({ bindings }) => bindings.has(name))?.bindings.get(name);
  }

  #membersOf(type: ts.TypeNode): string[] | undefined {
    const name = ts.isTypeReferenceNode(type) ? type.typeName.getText() : undefined;
    const declared = this.#scripts
      .flatMap(({ file }) => [...file.statements])
      .filter((it) => ts.isInterfaceDeclaration(it) || ts.isTypeAliasDeclaration(it))
      .find((it) => it.name.text === name);
    const body = declared && ts.isTypeAliasDeclaration(declared) ? declared.type : (declared ?? type);
    const isListed = ts.isTypeLiteralNode(body) || (ts.isInterfaceDeclaration(body) && !body.heritageClauses);
    return isListed ? body.members.flatMap((member) => (member.name && nameOf(member.name)) ?? []) : undefined;
  }
}
