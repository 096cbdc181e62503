import type ts from 'typescript';
import type { Collection } from '../analysis/collections/collection.js';
import type { Plan } from '../analysis/collections/keys/plan.js';
import type { Edit } from './edit.js';
import type { Caveat } from './safety/caveats.js';

/** What an edit takes for granted. The code that writes the edit states it, and `safety/` finds out whether it holds. */
export type Premise =
  /** The code at a node can use `hashset-core`. With `isNew`, the edit adds the file's first import of it. */
  | { readonly kind: 'library'; readonly at: ts.Node; readonly isNew: boolean }
  /** Whoever holds the native collections can do with a subclass. */
  | { readonly kind: 'subclass'; readonly collections: readonly Collection[] }
  /** The keys can be compared as planned. With `isHashed`, they are also stored by their hashes. */
  | { readonly kind: 'keys'; readonly plan: Plan; readonly isHashed: boolean }
  /** The expression can move into a callback that runs for each element. */
  | { readonly kind: 'closure'; readonly expression: ts.Expression }
  /** The expression, which ran only if there was an element to compare it with, can run in any case. */
  | { readonly kind: 'eager'; readonly expression: ts.Node; readonly search: ts.Node }
  /** The expression is an array with no holes. */
  | { readonly kind: 'dense'; readonly array: ts.Expression }
  /** The analysis has seen every use of the variable or the field that has this name. */
  | { readonly kind: 'seen'; readonly name: ts.Node };

/** An edit, or a part of one, that has not been judged yet. */
export interface Proposal {
  readonly edits: readonly Edit[];
  readonly premises?: readonly Premise[];
  /** The first way in which its writer knows that the result may be wrong. */
  readonly caveat?: Caveat | undefined;
}

export function combine(...proposals: readonly Proposal[]): Proposal {
  return {
    edits: proposals.flatMap(({ edits }) => edits),
    premises: proposals.flatMap(({ premises = [] }) => premises),
    caveat: proposals.find(({ caveat }) => caveat)?.caveat,
  };
}

export function doubt(caveat: Caveat, applies = true): Proposal {
  return { edits: [], caveat: applies ? caveat : undefined };
}

export function assuming(...premises: readonly Premise[]): Proposal {
  return { edits: [], premises };
}
