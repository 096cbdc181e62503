import type ts from 'typescript';
import type { Level } from '../../../evidence.js';
import type { Derivation, Link, Step } from '../../../symbolic/strings/index.js';
import type { FormedKey } from './formed-keys.js';

/** One key of a container that is formed unlike the others. */
export type Deviation = {
  readonly key: FormedKey;
  /** Never `proven`: that the others are right is a belief. */
  readonly level: Level;
  /** Values that it takes to be of one kind, though nothing but their names could show it. */
  readonly assumes?: readonly [readonly Link[], readonly Link[]];
  /** A function that it takes to give another form of its argument, or a field that it takes to hold a primitive. */
  readonly trusts?: Step | undefined;
} &
  /** The key, made as in `own`, lacks a step of the model's `derivation`. */
  (
    | {
        readonly kind: 'omitted';
        readonly step: Step;
        readonly model: FormedKey;
        readonly derivation: Derivation;
        readonly own: Derivation;
      }
    /** The key takes a step that the model lacks. */
    | { readonly kind: 'added'; readonly step: Step; readonly model: FormedKey }
    /** The key takes a step that the store's method then takes again. */
    | { readonly kind: 'repeated'; readonly step: Step }
    /** The key is another than that of the lookup which guards it. */
    | { readonly kind: 'other'; readonly model: FormedKey }
    /** The key is the container. */
    | { readonly kind: 'itself'; readonly model: FormedKey }
    /** The key is a whole record, and the model is a field of one or is built from one. */
    | { readonly kind: 'record'; readonly model: FormedKey; readonly derivation: Derivation }
    | { readonly kind: 'type'; readonly model: FormedKey; readonly types: readonly [own: string, other: string] }
    /** `typeof x === 'string' && table.get(x.id)`. */
    | { readonly kind: 'narrowed'; readonly owner: ts.Node; readonly type: string }
    /** A map that takes numbers is filled with the names of an object's properties. */
    | { readonly kind: 'restored' }
  );
