import type ts from 'typescript';
import { mayBeSamePath } from '../../models/ports.js';
import { mayCoincide } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/index.js';
import type { Operand } from './operands.js';
import { type Step, Tracer } from './tracer.js';

/**
 * Where values come from, as far as the code at hand shows. Unlike a points-to set, it names the call or the parameter
 * behind a value that was allocated out of sight.
 */
export interface Source extends Operand {
  /**
   * - `allocation`: a literal, a `new`, or a call that a model says makes a new object.
   * - `load`: what unseen code gives, such as a query or a decoder.
   * - `input`: what unseen code passes.
   * - `state`: a constant, or a field whose writes are out of sight.
   * - `shared`: read back from a set, a map or a dictionary, or lost on the way. It may be any object at all.
   */
  readonly kind: 'allocation' | 'load' | 'input' | 'state' | 'shared' | 'primitive';
}

export interface Provenance {
  readonly sources: readonly Source[];
  /** Every variable, field and source that the values pass. */
  readonly stations: readonly Operand[];
}

/** How many callers up a parameter is followed. */
const DEEPEST_CALLER = 3;

/** `without` are the calls that store a key, which are to be left out. */
export function provenanceOf(flow: Flow, operands: readonly Operand[], without: readonly ts.Node[] = []): Provenance {
  return trace(flow, operands, without);
}

/** One provenance for each chain of callers, since one caller may pass the stored objects while another does not. */
export function provenancesByCaller(flow: Flow, operands: readonly Operand[]): Provenance[] {
  const whole = trace(flow, operands, []);
  // A caller's list may be filled out of sight. The key is then as good as an input.
  const { sources, stations } = whole.sources.length > 0 ? whole : trace(flow, operands, [], 0);
  const leadsTo =
    (route: Step['route']) =>
    (step: Pick<Step, 'route'>): boolean =>
      step.route.every((each, index) => each === route[index]);
  const routes = [...new Set(sources.map(({ route }) => route))];
  const longest = routes.filter(
    (route) => !routes.some((other) => other.length > route.length && leadsTo(other)({ route })),
  );
  return longest.map((route) => ({
    sources: sources.filter(leadsTo(route)),
    stations: stations.filter(leadsTo(route)),
  }));
}

/** Whether two sets of values pass one place, and so may be the very same objects. */
export function meet(a: Provenance, b: Provenance): boolean {
  const isSame = (ours: Operand, theirs: Operand): boolean =>
    ours.expr.node === theirs.expr.node &&
    mayBeSamePath(ours.path, theirs.path) &&
    mayCoincide(ours.expr.context, theirs.expr.context);
  return a.stations.some((ours) => b.stations.some((theirs) => isSame(ours, theirs)));
}

/** Where there are too many ways to follow, nearer callers have to do. */
function trace(
  flow: Flow,
  operands: readonly Operand[],
  without: readonly ts.Node[],
  deepest = DEEPEST_CALLER,
): Tracer {
  for (let callers = deepest; ; callers--) {
    const tracer = new Tracer(flow, without, callers);
    if (tracer.run(operands) || callers === 0) return tracer;
  }
}
