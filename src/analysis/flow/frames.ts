import ts from 'typescript';
import { entry } from '../memo.js';
import { type Scope, scopeOf } from '../syntax/nodes.js';
import type { Call } from './call.js';
import type { Result } from './values.js';

/** An expression as one frame evaluates it. Refs are interned, so `===` compares them. */
export interface Ref {
  readonly node: ts.Node;
  readonly frame: Frame;
  /** The node is a stage of a `pipe`, and the ref is what that stage returns. */
  readonly isStage: boolean;
}

/** A library function that calls back the argument at an index. */
export interface Relay {
  readonly result: Result;
  readonly index: number;
}

/**
 * A run of a scope. A bound frame knows the call that started it, which is what keeps two uses of one helper apart.
 * An open frame stands for every run. Frames are interned.
 */
export class Frame {
  readonly depth: number;
  private readonly refs = new Map<ts.Node, Ref>();
  private stages: Map<ts.Node, Ref> | undefined;
  private inners: Map<Scope, Frame> | undefined;
  private runs: Map<Call, Frame> | undefined;

  /** With no arguments, the frame of all top-level code. */
  constructor(
    readonly scope?: Scope,
    /** The frame in which the function was made. */
    readonly outer?: Frame,
    readonly call?: Call,
    readonly relay?: Relay,
  ) {
    this.depth = Math.max(outer?.depth ?? 0, call ? call.site.frame.depth + 1 : 0);
  }

  /** A ref to a node that lies directly in this frame's scope. */
  ref(node: ts.Node): Ref {
    return entry(this.refs, node, () => ({ node, frame: this, isStage: false }));
  }

  stage(node: ts.Node): Ref {
    return entry((this.stages ??= new Map<ts.Node, Ref>()), node, () => ({ node, frame: this, isStage: true }));
  }

  /** A ref to any node. It keeps what this frame knows of the scopes around the node, and leaves the others open. */
  find(node: ts.Node): Ref {
    return this.frameOf(scopeOf(node)).ref(node);
  }

  frameOf(scope: Scope | undefined): Frame {
    return this.enclosing(scope) ?? (scope ? this.frameOf(scopeOf(scope)).inner(scope) : this);
  }

  /** The open frame of a function that this frame makes. */
  inner(scope: Scope): Frame {
    return entry((this.inners ??= new Map<Scope, Frame>()), scope, () => new Frame(scope, this));
  }

  /** This open frame, bound to one call. */
  boundTo(call: Call, relay?: Relay): Frame {
    const runs = (this.runs ??= new Map<Call, Frame>());
    return entry(runs, call, () => new Frame(this.scope, this.outer, call, relay));
  }

  get top(): Frame {
    return this.outer?.top ?? this;
  }

  /** Whether the call is already among those that led here. */
  isWithin(call: ts.Node): boolean {
    return this.call !== undefined && (this.call.site.node === call || this.call.site.frame.isWithin(call));
  }

  private enclosing(scope: Scope | undefined): Frame | undefined {
    return this.scope === scope ? this : this.outer?.enclosing(scope);
  }
}

/** Whether two frames can be the same run. */
export function mayCoincide(a: Frame | undefined, b: Frame | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.scope !== b.scope || !mayCoincide(a.outer, b.outer)) return false;
  if (!a.call || !b.call) return true;
  return a.call.site.node === b.call.site.node && mayCoincide(a.call.site.frame, b.call.site.frame);
}

/** The nearest frame that has a `this` of its own. */
export function frameOfThis(frame: Frame): Frame {
  return frame.scope && frame.outer && ts.isArrowFunction(frame.scope) ? frameOfThis(frame.outer) : frame;
}
