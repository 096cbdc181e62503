import ts from 'typescript';
import { isWritten } from '../../../analysis/syntax/nodes.js';
import { declarationsAt } from '../../../analysis/syntax/scopes.js';
import { syntaxIndexOf } from '../../../analysis/syntax/syntax-index.js';
import { AFTER_PREFIX, BEFORE_SUFFIX } from '../../../analysis/syntax/translation.js';
import type { Draft } from '../draft.js';
import { parseCode } from '../script.js';

/** How a template reaches a name: as it is, through a ref, through what may be one, as a prop, or on the instance. */
export type Access = 'plain' | 'ref' | 'maybe-ref' | 'prop' | 'instance';

/** What the names in a component's template stand for. */
export interface Scope {
  accessOf(name: string): Access;
  /** The code that names the component behind a tag, if the scripts import or register one. */
  componentOf(tag: string): string | undefined;
}

export const UNREF = '__unref';
export const REACTIVE = '__reactive';

const SPELLINGS: Readonly<Record<Access, readonly [prefix: string, suffix: string]>> = {
  plain: ['', ''],
  ref: ['', `${BEFORE_SUFFIX}.value`],
  'maybe-ref': [`${UNREF}(${AFTER_PREFIX}`, `${BEFORE_SUFFIX})`],
  prop: [`$props.${AFTER_PREFIX}`, ''],
  instance: [`this.${AFTER_PREFIX}`, ''],
};

/** Appends a template's code, with each free name spelt as a script would have to spell it. */
export function appendInScope(draft: Draft, template: Draft, scope: Scope, kind: ts.ScriptKind): void {
  const file = parseCode(template.text, kind);
  const isFree = (name: ts.Identifier) =>
    template.toSource(name.getStart(), name.end) !== undefined && !declarationsAt(name, name.text, 'value');

  const names = [...syntaxIndexOf(file).names.values()].flat().filter(isFree);
  const insertions = names
    .sort((a, b) => a.pos - b.pos)
    .flatMap((name): [number, string][] => {
      const access = accessAt(name, scope.accessOf(name.text));
      if (access === 'plain') return [];
      const [prefix, suffix] = SPELLINGS[access];
      const key = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}:${AFTER_PREFIX}` : '';
      return [
        [name.getStart(), key + prefix],
        [name.end, suffix],
      ];
    });
  draft.append(template, insertions);
}

/** Only a ref can be assigned, and what is called is nearly always a function or a class. */
function accessAt(name: ts.Identifier, access: Access): Access {
  if (access !== 'maybe-ref') return access;
  if (isWritten(name)) return 'ref';
  const { parent } = name;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === name ? 'plain' : access;
}
