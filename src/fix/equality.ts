import type ts from 'typescript';
import type { Equality as Planned } from '../analysis/collections/keys/plan.js';
import { inBraces, styleOf } from './style.js';

/** A planned instance, or one that compares what a function gives. */
export type Equality = Planned | { readonly by: string };

/** The source text of an instance. `hash` is the local name of `Hash`. */
export function writeEquality(equality: Equality, hash: string, file: ts.SourceFile): string {
  if (typeof equality === 'string') return `${hash}.${equality}`;
  if ('by' in equality) return `${hash}.by(${equality.by})`;
  const fields = equality.fields.map(
    ([name, inner]) => `${writeKey(name, styleOf(file).quote)}: ${writeEquality(inner, hash, file)}`,
  );
  return `${hash}.struct(${inBraces(file, fields)})`;
}

function writeKey(name: string, quote: string): string {
  if (name !== '__proto__' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) return name;
  const text = quote + JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'") + quote;
  return name === '__proto__' ? `[${text}]` : text;
}
