import type { Path, Port, Slot } from '../libraries/ports.js';
import type { Source } from '../syntax/source.js';
import type { Call } from './call.js';
import { fillCallers } from './callers.js';
import type { Frame, Ref, Relay } from './frames.js';
import { fillParts, fillStores, type Store } from './loads.js';
import { fillOrigins } from './origins.js';
import { fillReach } from './reach.js';
import { type Cell, type Listener, Solver } from './solver.js';
import { fillTargets, type Target } from './targets.js';
import type { Result, Value } from './values.js';

/** Receives a value and its trail. */
export type Emit = Listener<Value>;

/** Something that happens to a value, or with a path to a container that holds it there. */
export type Touch =
  /** An expression evaluates to it. */
  | { readonly kind: 'seen'; readonly ref: Ref }
  /** It is passed to a function or method that a library's table describes. */
  | { readonly kind: 'passed'; readonly ref: Ref; readonly to: Result; readonly port: Port }
  | { readonly kind: 'called'; readonly call: Call; readonly relay?: Relay }
  | { readonly kind: 'extended'; readonly ref: Ref }
  /** It goes where the analysis cannot follow. */
  | { readonly kind: 'escaped'; readonly ref: Ref; readonly path: Path };

/** The questions that the flow analysis asks itself, each with the cells of its answers so far. */
export class Session {
  readonly solver = new Solver();

  /** Backwards: the values that an expression may have. */
  readonly origins = this.table<Ref, Value>(fillOrigins);
  /** Forwards: what happens to a value. */
  readonly reach = this.table<Value, Touch>(fillReach);
  /** What a call may run. */
  readonly targets = this.table<Call, Target>(fillTargets);
  /** The runs that an open frame stands for; `undefined` is a run that unknown code starts. */
  readonly callers = this.table<Frame, Frame | undefined>(fillCallers);
  /** What is put into a container after it is made. */
  readonly stores = this.table<Value, Store>(fillStores);

  private readonly partTables = new Map<Slot, (container: Value) => Cell<Value>>();

  constructor(readonly source: Source) {}

  /** The values in one slot of a container. */
  parts(container: Value, slot: Slot): Cell<Value> {
    let table = this.partTables.get(slot);
    if (!table) {
      table = this.solver.table((each, cell) => {
        fillParts(this, each, slot, cell.add);
      });
      this.partTables.set(slot, table);
    }
    return table(container);
  }

  private table<Key, Item>(fill: (session: Session, key: Key, cell: Cell<Item>) => void): (key: Key) => Cell<Item> {
    return this.solver.table((key, cell) => {
      fill(this, key, cell);
    });
  }
}

/** Adds bits to the trail of every value on its way to a listener. */
export function marking(emit: Emit, bits: number): Emit {
  if (bits === 0) return emit;
  return (value, trail) => {
    emit(value, trail | bits);
  };
}
