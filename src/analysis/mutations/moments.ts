import type { Flow } from '../flow/flow.js';
import type { Frame, Ref } from '../flow/frames.js';
import type { Result } from '../flow/values.js';

/** One time that an expression runs: the calls that lead to it, outermost first, and then the expression. */
export interface Moment {
  readonly at: Ref;
  readonly stack: readonly Ref[];
}

const MOST_RUNS = 64;
const DEEPEST_STACK = 12;

/** These call back at some later time, which no order of statements tells. */
const DEFERRED =
  /^(?:set(?:Timeout|Interval|Immediate)|queueMicrotask|request|process\.|Promise#|react\.|use\w*Effect)/;

/** Spells out the calls that an open frame stands for, so that events in different functions can be put in order. */
export class Moments {
  /** False once some runs have been left out, after which the absence of an event proves nothing. */
  isComplete = true;
  private fuel = 20_000;
  private runs = new Map<Frame, Frame[]>();
  /** The frames that are being worked out, each with the runs found so far if a recursive call has asked for them. */
  private readonly pending = new Map<Frame, { runs: Frame[]; recurs: boolean }>();

  constructor(private readonly flow: Flow) {}

  of({ node, frame, isStage }: Ref): Moment[] {
    return this.runsOf(frame).map((run) => {
      const at = isStage ? run.stage(node) : run.ref(node);
      const stack = [at];
      for (
        let { call, relay } = run;
        call && !DEFERRED.test(relay?.result.name ?? '');
        { call, relay } = call.site.frame
      ) {
        stack.unshift(call.site);
      }
      return { at, stack };
    });
  }

  /** A library call as it is at one of its moments. */
  callAt({ at }: Moment, { row }: Result): Result | undefined {
    return this.flow.targets(at).find((target): target is Result => target.kind === 'result' && target.row === row);
  }

  private runsOf(frame: Frame): Frame[] {
    if (!frame.scope) return [frame];
    const started = this.pending.get(frame);
    if (started) {
      started.recurs = true;
      return started.runs;
    }
    if (this.pending.size > 2 * DEEPEST_STACK || --this.fuel < 0) return this.giveUp();
    const known = this.runs.get(frame);
    if (known) return known;

    const find = (): Frame[] => [...new Set(frame.call ? this.rebind(frame) : this.fromCallers(frame))];
    const state = { runs: [] as Frame[], recurs: false };
    const settled = this.runs.size;
    this.pending.set(frame, state);
    state.runs = find();
    // One level of recursion shows all that deeper ones would.
    if (state.recurs) {
      this.runs = new Map([...this.runs].slice(0, settled));
      state.runs = find();
    }
    this.pending.delete(frame);
    const runs = state.runs.length > MOST_RUNS ? this.giveUp() : state.runs;
    this.runs.set(frame, runs);
    return runs;
  }

  private giveUp(): Frame[] {
    this.isComplete = false;
    return [];
  }

  private fromCallers(open: Frame): Frame[] {
    return this.flow.callers(open).flatMap((run) => (run?.call ? this.runsOf(run) : open));
  }

  /** The same call, made from each run of its caller. */
  private rebind(frame: Frame): Frame[] {
    const { call, relay, scope } = frame;
    if (!call) return [];
    return this.runsOf(call.site.frame).flatMap((caller) => {
      if (caller === call.site.frame) return frame;
      if (caller.isWithin(call.site.node)) return [];
      const site = call.site.isStage ? caller.stage(call.site.node) : caller.ref(call.site.node);
      const runs = this.flow.targets(site).flatMap((target): Frame | Frame[] => {
        if (!relay) return target.kind === 'project' ? target.run : [];
        const callback = target.kind === 'result' ? target.args[relay.index] : undefined;
        if (!callback || target.kind !== 'result') return [];
        return this.flow
          .origins(callback)
          .flatMap(({ value }) => this.flow.runOf(value, { result: target, index: relay.index }) ?? []);
      });
      return runs.filter((run) => run.scope === scope);
    });
  }
}
