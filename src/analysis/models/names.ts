import { entry } from '../../base/memo.js';
import { VENDORED_PATH } from '../../base/vendored.js';
import type { Foreign } from '../syntax/modules.js';

/** Specifiers that give the same exports as another, each with what replaces it. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^node:|\.js$/g, ''],
  [/\/index$/, ''],
  [/^eslint-plugin-hashset\/core$/, 'hashset-core'],
  [VENDORED_PATH, 'hashset-core'],
  [/^lodash-es(?=\/|$)/, 'lodash'],
  [/^lodash\.isequal$/, 'lodash/isEqual'],
  [/^lodash\.clonedeep$/, 'lodash/cloneDeep'],
  [/^fp-ts\/(?:lib|es6)(?=\/|$)/, 'fp-ts'],
  // These packages' submodules are no namespaces.
  [/^(@thi\.ng\/[^/]+|fast-deep-equal|dequal|preact)\/.*/, '$1'],
];

/** Node's modules export these globals too. */
const GLOBAL_EXPORTS = /^(?:buffer:(?=Buffer\b)|url:(?=URL)|util:(?=Text(?:En|De)coder)|perf_hooks:(?=performance\b))/;
const GLOBAL_OBJECT = /^(?:globalThis|window|global)$/;

const modules = new Map<string, readonly string[]>();

/** The package, and then the namespace that a submodule stands for. */
function partsOf(specifier: string): readonly string[] {
  return entry(modules, specifier, () => {
    const plain = ALIASES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), specifier);
    const [, owner = plain, submodule] = /^((?:@[^/]+\/)?[^/]+)(?:\/(?:lib\/|es6\/)?(.+))?$/.exec(plain) ?? [];
    return submodule === undefined ? [owner] : [owner, submodule];
  });
}

/**
 * The one name of an export, however it is imported. `Hash.string` from `effect` and `string` from `effect/Hash` are both
 * `effect:Hash.string`. A module that is itself a function is `fast-deep-equal:default`, and a global is `Math.floor`.
 */
export function qualifiedName({ specifier, path }: Foreign): string {
  const [first = ''] = path;
  if (specifier === undefined) return path.slice(GLOBAL_OBJECT.test(first) ? 1 : 0).join('.');
  const [owner = '', ...namespace] = partsOf(specifier);
  const name = [...namespace, ...path.slice(first === 'default' ? 1 : 0)].join('.');
  return `${owner}:${name || 'default'}`.replace(GLOBAL_EXPORTS, '');
}

/** A qualified name without its package, which is how a library's own table lists it. */
export function unqualified(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
