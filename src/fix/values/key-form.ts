import ts from 'typescript';
import type { ValueType } from '../../analysis/models/value-types.js';
import { isTyped } from '../../analysis/syntax/nodes.js';
import { type Edit, insert } from '../edit.js';
import { freeName } from '../names.js';
import { arrowFrom } from '../style.js';

/** The values on both sides of a comparison. */
export interface Values {
  readonly model: ValueType;
  /** Some are strings. */
  readonly isMixed: boolean;
  readonly mayBeAbsent: boolean;
}

/** The code around a value that gives a primitive key for it, and that key's type. */
export interface KeyForm {
  readonly before: string;
  readonly after: string;
  readonly type: string;
}

/** `String(id)` where it will do and nothing promises an object, and else the type's own method. */
export function keyFormOf({ model, isMixed, mayBeAbsent }: Values, at: ts.Node): KeyForm | undefined {
  if (model.isText && (isMixed || mayBeAbsent || !isTyped(at)))
    return { before: 'String(', after: ')', type: 'string' };
  if (isMixed) return undefined;
  const after = model.key.replace('$a', mayBeAbsent ? '?' : '');
  return { before: '', after, type: (model.keyType ?? 'string') + (mayBeAbsent ? ' | undefined' : '') };
}

/** Puts the key of a value in the value's place. */
export function keyed(value: ts.Expression, { before, after }: KeyForm): Edit[] {
  const file = value.getSourceFile();
  const isTight =
    before !== '' || (ts.isLeftHandSideExpression(value) && !(ts.isNewExpression(value) && !value.arguments));
  const [opening, closing] = isTight ? [before, after] : ['(', `)${after}`];
  return [...(opening === '' ? [] : [insert(file, value.getStart(), opening)]), insert(file, value.end, closing)];
}

/** `(each) => each.toHexString()`, or with `toEntry` `(each) => [each.toHexString(), each]`. */
export function writeKeyFunction(file: ts.SourceFile, { before, after }: KeyForm, toEntry = false): string {
  const each = freeName(file, 'each', 'element');
  const key = before + each + after;
  return arrowFrom(file, each) + (toEntry ? `[${key}, ${each}]` : key);
}
