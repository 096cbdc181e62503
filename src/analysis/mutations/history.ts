import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import { refsAt } from '../flow/summaries.js';
import { mayBeSame, type Result, type Value } from '../flow/values.js';
import { keyPathOf } from '../instances/sources.js';
import { portOf } from '../libraries/ports.js';
import type { UseKind, UseRow } from '../libraries/table.js';
import type { Lifetime, Use } from '../lifetime.js';
import { accessedName, isAccess, isAssignment, isWritten } from '../syntax/nodes.js';
import { type Moment, Moments } from './moments.js';

/** A use of a collection at one of its moments. */
export interface Event {
  readonly kind: UseKind;
  readonly moment: Moment;
  readonly use: Use;
  readonly call: Result;
  readonly row: UseRow;
  /** What the expression for the collection may hold: this collection, and perhaps others that replace it. */
  readonly collections: readonly Value[];
}

/** A collection, and the later versions of it if it is persistent. */
export function versionsOf({ made, uses }: Lifetime): Value[] {
  return [made, ...uses.flatMap(({ call, row }) => (call && row?.continues ? call : []))];
}

/** All that is done to one collection, with the calls that lead to each use spelled out. */
export class History {
  readonly moments: Moments;
  readonly events: readonly Event[];
  /** The moments at which a persistent collection drops the keys that fail a test. */
  readonly filterings: readonly Moment[];
  private readonly versions: readonly Value[];

  constructor(
    readonly flow: Flow,
    readonly lifetime: Lifetime,
  ) {
    this.moments = new Moments(flow);
    this.versions = versionsOf(lifetime);
    this.events = lifetime.uses.flatMap((use) => this.eventsOf(use));
    this.filterings = lifetime.uses.flatMap(({ kind, call, row }) =>
      call && row?.continues && kind === 'iterate' ? this.moments.of(call.at) : [],
    );
  }

  readonly isCollection = (value: Value): boolean => this.versions.some((version) => mayBeSame(version, value));

  /** The keys that an event writes, looks up or deletes. */
  keysOf({ call, row }: Event): Value[] {
    if (row.key !== undefined) return this.flow.port(call, row.key).map(({ value }) => value);
    const others = row.continues && row.other !== undefined ? this.flow.port(call, row.other) : [];
    return others
      .flatMap((other) => this.flow.parts(other.value, keyPathOf(this.lifetime.made)))
      .map(({ value }) => value);
  }

  /** The arguments that give an event its keys, and whether each is a key or holds some. */
  argumentsOf({ call, row }: Event): { readonly refs: readonly Ref[]; readonly areKeys: boolean } {
    const port = portOf(row.key ?? row.other ?? 'other');
    return {
      refs: refsAt(call, port),
      areKeys: row.key !== undefined && port.root !== 'returned' && port.path[0] !== '[]',
    };
  }

  /** Whether the version of the collection that an event uses may have been given the key. */
  mayHold({ collections }: Event, key: Value): boolean {
    return collections
      .filter(this.isCollection)
      .flatMap((each) => this.flow.parts(each, keyPathOf(each)))
      .some(({ value }) => mayBeSame(value, key));
  }

  /** The moments at which a new collection may take the place of the one that an event uses. */
  renewalsFor({ collections, use }: Event): Moment[] {
    const firsts = collections.filter((each) => !this.isCollection(each));
    const { made } = this.lifetime;
    const assignments = firsts.length > 0 ? this.replacementsOf(use.ref.node) : [];
    return [made.at, ...firsts.map(({ at }) => at), ...assignments].flatMap((at) => this.moments.of(at));
  }

  /** The assignments that put another collection in a variable or a field. */
  private replacementsOf(holder: ts.Node): Ref[] {
    const { variables, modules } = this.flow.source;
    const variable = ts.isIdentifier(holder) ? variables.of(holder) : undefined;
    const name = isAccess(holder) ? accessedName(holder) : undefined;
    const fields = name === undefined ? [] : modules.clusterOf(holder).membersNamed(name);
    return [...(variable ? variables.referencesTo(variable).writes : []), ...fields.filter(isWritten)].flatMap(
      (target) => {
        const { parent } = target;
        const values = isAssignment(parent) ? this.flow.origins(this.flow.ref(parent.right)) : [];
        return values.some(({ value }) => this.isCollection(value)) ? [] : this.flow.ref(parent);
      },
    );
  }

  private eventsOf(use: Use): Event[] {
    const { kind, call: open, row } = use;
    if (!open || !row || kind === 'escape' || kind === 'iterate' || kind === 'size' || kind === 'copy') return [];
    return this.moments.of(open.at).flatMap((moment) => {
      const call = this.moments.callAt(moment, open);
      if (!call) return [];
      const collections = row.on === 'ret' ? [call] : this.flow.port(call, row.on ?? 'this').map(({ value }) => value);
      return collections.some(this.isCollection) ? { kind, moment, use, call, row, collections } : [];
    });
  }
}
