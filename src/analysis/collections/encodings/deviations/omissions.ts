import ts from 'typescript';
import type { Level } from '../../../evidence.js';
import { MONGO } from '../../../models/databases.js';
import type { Flow } from '../../../pointsto/flow.js';
import {
  type Derivation,
  isParameter,
  type Link,
  sourceOf,
  type Step,
  stepsOf,
} from '../../../symbolic/strings/index.js';
import { isTyped, outermost, scopeOf, unwrap } from '../../../syntax/nodes.js';
import { alternativesOf, declaredTypeOf, isPrimitive } from '../../../types/index.js';
import { usesMongo } from '../../databases.js';
import type { Deviation } from './deviation.js';
import { areDeliberateVariants, isTestedFirst, isUpdateOf } from './excuses.js';
import type { FormedKey, Keys } from './formed-keys.js';
import {
  type Belief,
  inputOf,
  isSameStep,
  literalOf,
  placeOf,
  shareValue,
  type Stance,
  stanceOf,
  valueLinksOf,
} from './stances.js';
import { type Tie, type Tied, tieOf } from './ties.js';

type Beliefs = readonly [Belief, ...Belief[]];

/** The normalisers that bring a text into a normal form. The others derive new data, as rounding does. */
const FORMS = /^(?:case|unicode|replace|escape|trim|pad)$/;

/** So many keys that agree are a rule, and no coincidence. */
const FEWEST_VOTES = 3;

/** The keys that leave out a step which others take: a normaliser, a prefix, a key builder or a conversion. */
export function omissionsIn(flow: Flow, keys: Keys): Deviation[] {
  const all = beliefsOf(keys);
  const writes = all.length > 0 ? keys.writes.filter((write) => !isUpdateOf(flow.program, write, keys.reads)) : [];
  return all.flatMap((beliefs) => new Poll(flow, { ...keys, writes }, beliefs).deviations());
}

function beliefsOf({ reads, writes, container }: Keys): Beliefs[] {
  const groups = new Map<string, [Belief, ...Belief[]]>();
  for (const model of [...writes, ...reads]) {
    for (const derivation of model.derivations) {
      for (const step of telltaleSteps(derivation, container.style)) {
        const id = [step.kind, step.id, step.kind === 'normaliser' ? placeOf(derivation) : ''].join(' ');
        const belief = { step, model, derivation };
        const group = groups.get(id);
        if (group) group.push(belief);
        else groups.set(id, [belief]);
      }
    }
  }
  return [...groups.values()];
}

/** The normalisers of a key, and the outermost step that gives it its layout. */
function telltaleSteps(derivation: Derivation, style: Keys['container']['style']): Step[] {
  const steps = stepsOf(derivation);
  // Stripping or trimming a text before it is cut up is parsing. Only its case is a form that each piece shares.
  const cut = steps.findIndex(({ kind }) => kind === 'part');
  const normalisers = steps.filter(
    (step, index) =>
      step.kind === 'normaliser' &&
      FORMS.test(step.normaliser.family) &&
      (cut < 0 || index < cut || step.normaliser.family === 'case'),
  );
  const builder = steps.find(({ kind }) => kind !== 'normaliser' && kind !== 'conversion');
  if (builder)
    return builder.kind === 'part' || (literalOf(derivation) !== undefined && builder.kind === 'call')
      ? normalisers
      : [...normalisers, builder];
  return style === 'method' && steps[0]?.kind === 'conversion' ? [...normalisers, steps[0]] : normalisers;
}

/** Whether a store's own method takes the step, or leaves it out. That is reported in the method, not at each call. */
function isInsideMethod({ node }: FormedKey, derivation: Derivation, step?: Step): boolean {
  const argument = derivation.findIndex(({ expr }) => expr.node === unwrap(node));
  return argument > 0 && (!step || derivation.slice(0, argument).some((link) => link.step === step));
}

/** Sorts the keys of a container by how they stand to one step. */
class Poll {
  private readonly step: Step;
  private readonly stances = new Map<FormedKey, Stance>();
  private readonly writes: readonly FormedKey[];

  constructor(
    private readonly flow: Flow,
    private readonly keys: Keys,
    private readonly beliefs: Beliefs,
  ) {
    this.step = beliefs[0].step;
    this.writes = keys.writes;
    for (const key of [...keys.reads, ...this.writes]) {
      const found = key.derivations.map((each) => this.stanceOf(each));
      // `fold ? name.toLowerCase() : name` has the normaliser, but a key that is only sometimes prefixed has no one layout.
      const isMixed =
        this.step.kind !== 'normaliser' &&
        found.includes('has') &&
        found.includes('lacks') &&
        !this.isBuildersChoice(key);
      const stance = isMixed ? 'unknown' : (['has', 'lacks', 'unknown'] as const).find((each) => found.includes(each));
      this.stances.set(key, stance ?? 'conforms');
    }
  }

  deviations(): Deviation[] {
    const { reads } = this.keys;
    const [rawReads, rawWrites] = [this.those(reads, 'lacks'), this.those(this.writes, 'lacks')];
    if (rawReads.length + rawWrites.length === 0 || rawReads.some((read) => this.isFallback(read))) return [];
    const isReadWithStep = this.those(reads, 'has').length > 0;
    const isWrittenWithStep = this.those(this.writes, 'has').length > 0;

    if (this.step.kind === 'normaliser') {
      const stored = new Set(rawWrites.flatMap(({ derivations }) => derivations.map(literalOf)));
      const strays = isReadWithStep ? rawWrites.flatMap((write) => this.judge(write)) : [];
      // A raw write may be there for the raw reads, unless most of the container's keys show that both are slips.
      const isRawLegitimate = stored.has(undefined) && !(isWrittenWithStep && isReadWithStep && this.isMajority());
      if (isRawLegitimate || (!isWrittenWithStep && stored.size > 0)) return strays;
      stored.delete(undefined);
      const unmatched = rawReads.filter(({ derivations }) => !derivations.some((each) => stored.has(literalOf(each))));
      return [...strays, ...unmatched.flatMap((read) => this.judge(read))];
    }
    // A raw write and a raw read make a namespace of their own.
    const extended = this.extensions();
    if (extended.length > 0) return extended;
    if (rawReads.length > 0 && !isWrittenWithStep) return this.additions(rawReads);
    if (rawReads.length > 0 && rawWrites.length > 0) return [];
    const [raw, others] = rawReads.length > 0 ? [rawReads, this.writes] : [rawWrites, reads];
    const hasPartner = this.those(others, 'unknown').length > 0 || this.those(others, 'has').length === 0;
    return hasPartner ? [] : raw.flatMap((key) => this.judge(key));
  }

  /** A key builder that lets some keys through as they are, as for an option `noPrefix`, is still the way to form a key. */
  private isBuildersChoice({ derivations, node }: FormedKey): boolean {
    const builder = derivations.flat().find(({ step }) => step && isSameStep(step, this.step))?.expr.context;
    return (
      builder?.call !== undefined &&
      builder.scope !== scopeOf(node) &&
      derivations.every((each) => each.some(({ expr }) => expr.context === builder))
    );
  }

  /** `table[laidOut] ?? table[key]` shows that entries of both forms are expected, as after a change of format. */
  private isFallback(read: FormedKey): boolean {
    const isTriedWith = (belief: Belief): boolean =>
      belief.model.kind === 'lookup' &&
      read.derivations.some((each) => areDeliberateVariants(this.flow.program, read, each, belief));
    return read.kind === 'lookup' && this.step.kind !== 'normaliser' && this.beliefs.some(isTriedWith);
  }

  private those(keys: readonly FormedKey[], stance: Stance): FormedKey[] {
    return keys.filter((key) => this.stances.get(key) === stance);
  }

  private stanceOf(derivation: Derivation): Stance {
    return stanceOf(this.flow.program, this.keys.container, derivation, this.beliefs[0]);
  }

  private judge(key: FormedKey): Deviation[] {
    const { flow, step, beliefs } = this;
    const { program } = flow;
    const derivation = key.derivations.find((each) => this.stanceOf(each) === 'lacks');
    if (!derivation || beliefs.some((belief) => areDeliberateVariants(program, key, derivation, belief))) return [];
    if (
      this.namesParentPath(key) ||
      isTestedFirst(program, key, derivation) ||
      this.isInFormByType(key) ||
      this.hasNormalTwin(key, derivation)
    )
      return [];
    if (
      beliefs.every(
        (belief) => isInsideMethod(key, derivation) && isInsideMethod(belief.model, belief.derivation, step),
      )
    )
      return [];
    const tied = tieOf(flow, this.keys.container, derivation, beliefs);
    if (!tied) return [];
    const { belief } = tied;
    const level = this.levelOf(key, tied);
    if (!level) return [];
    const isAssumed =
      (tied.tie === 'none' && step.kind !== 'conversion') || (tied.tie === 'input' && step.kind !== 'normaliser');
    const deviation = {
      ...belief,
      kind: 'omitted',
      key,
      own: derivation,
      level,
      ...(isAssumed && { assumes: [tied.links, beliefs.flatMap(inputOf)] as const }),
      ...(step.kind === 'call' && { trusts: step }),
    } as const;
    // An entry of a table is reported at the lookups that miss it, since the table may be right.
    const isEntry = !key.container && (tied.tie === 'literal' || tied.tie === 'constant');
    const lookup = isEntry ? beliefs.find(({ model }) => model.kind !== 'write') : undefined;
    return [lookup ? { ...deviation, ...lookup, kind: 'added', key: lookup.model, model: key } : deviation];
  }

  private levelOf(key: FormedKey, { tie, links }: Tied): Level | undefined {
    const { step, keys } = this;
    const family = step.kind === 'normaliser' ? step.normaliser.family : undefined;
    if (step.kind === 'conversion' && tie !== 'value') return this.levelOfConversion(key, tie, links);
    switch (tie) {
      case 'value':
        // An object that comes from outside is a record, whose properties other code reads by their own names.
        return !family && keys.isOpen && keys.container.style === 'property' ? 'possible' : 'probable';
      case 'literal':
        // Where the flow sees the collection, it has weighed the literals already, with all that may stop them.
        // Beside writes that take the step, a literal is a reserved name.
        if (key.kind === 'write' && key.container && this.those(this.writes, 'has').length > 0) return undefined;
        return keys.isTraced || (family !== 'case' && key.kind === 'write') ? undefined : 'probable';
      case 'constant':
        return family === 'case' && !key.container ? 'probable' : undefined;
      case 'none':
        return (family === 'case' && this.isAgainstRule(key)) || this.isOnlyRawKey(key) ? 'probable' : 'possible';
      case 'origin':
      case 'input': {
        // Text is often trimmed just in case, and a store may hold keys of other layouts.
        const mayBeNeedless = family === 'trim' || (!family && keys.isOpen && key.kind !== 'write');
        // A fixed table may be searched with a field that only ever holds its keys.
        const isAmongReads =
          (tie === 'origin' || family === 'replace') &&
          key.kind !== 'write' &&
          this.those(this.writes, 'has').length === 0;
        // Another record's field of the same name may hold the whole of a key of several parts.
        const mayBeWhole =
          tie === 'origin' && step.kind === 'template' && step.texts.length > 2 && step.texts[0] === '';
        return (mayBeNeedless && !this.isOnlyRawKey(key)) || isAmongReads || mayBeWhole || !this.isCommon()
          ? 'possible'
          : 'probable';
      }
    }
  }

  /** No raw key can meet the other side, all of which has the step, or it goes against most keys of both sides. */
  private isAgainstRule(key: FormedKey): boolean {
    const { reads } = this.keys;
    const others = (key.kind === 'write' ? reads : this.writes).filter((each) => this.stances.get(each) !== 'conforms');
    if (others.length === 0 || this.those(others, 'has').length < others.length) return false;
    const isPassedIn = key.derivations.some((each) => isParameter(this.flow.program, sourceOf(each)));
    return isPassedIn || this.isMajority();
  }

  /** The reads and the writes give their keys a layout by one function, and this one alone takes its argument as it is. */
  private isOnlyRawKey(key: FormedKey): boolean {
    const { beliefs, step } = this;
    const layouts = new Set(
      beliefs.map((belief) => belief.derivation.find((link) => link.step === belief.step)?.expr.node),
    );
    // A callback may be handed back a key that was built before.
    const isCallback = ts.isCallOrNewExpression(outermost(scopeOf(key.node) ?? key.node).parent);
    const isPassedIn = !isCallback && key.derivations.some((each) => isParameter(this.flow.program, each.at(-1)));
    // A function whose body is out of sight is a key builder only where it is all that the other keys go through.
    const isBuilder =
      step.kind === 'call' &&
      ![...this.stances.values()].includes('unknown') &&
      key.derivations.every((each) => isParameter(this.flow.program, sourceOf(each)));
    return (
      (isBuilder || (step.kind === 'template' && layouts.size === 1)) &&
      isPassedIn &&
      this.those([...this.stances.keys()], 'lacks').length === 1 &&
      [this.keys.reads, this.writes].every((side) => this.those(side, 'has').length > 0)
    );
  }

  /** `String(id)` is often a precaution, and in TypeScript the compiler has mostly checked that both keys are strings. */
  private levelOfConversion({ node, kind }: FormedKey, tie: Tie, links: readonly Link[]): Level | undefined {
    const isDocumentId =
      this.step.id === 'string' &&
      links.at(-1)?.step?.id === MONGO.ownId &&
      usesMongo(this.flow.program.modules.componentOf(node));
    if (!isDocumentId && tie !== 'origin' && tie !== 'input') return undefined;
    if (this.step.id === 'number' && kind === 'write') return 'possible';
    return isTyped(node) || tie === 'input' || !this.isCommon() ? 'possible' : 'probable';
  }

  /** A step that few of the keys take is more likely a precaution than a rule. */
  private isCommon(): boolean {
    const all = [...this.stances.keys()].filter(({ derivations }) =>
      derivations.some((each) => literalOf(each) === undefined),
    );
    const writes = all.filter(({ kind }) => kind === 'write');
    const isOnEveryWrite = writes.length > 0 && this.those(writes, 'has').length === writes.length;
    return isOnEveryWrite || this.those(all, 'lacks').length <= 2 * this.those(all, 'has').length;
  }

  private isMajority(): boolean {
    const all = [...this.stances.keys()];
    return this.those(all, 'has').length >= Math.max(FEWEST_VOTES, this.those(all, 'lacks').length);
  }

  /** lodash's `unset(table, game)` takes away all that ``set(table, `${game}.${turn}`)`` has put there. */
  private namesParentPath({ site }: FormedKey): boolean {
    const { step, keys } = this;
    const isByPath = keys.container.style === 'property' && ts.isCallExpression(site);
    return isByPath && step.kind === 'template' && /^[.[]/.test(step.texts[1] ?? '');
  }

  /** `String(name)` does nothing to a string, and a number has no case. */
  private isInFormByType({ node }: FormedKey): boolean {
    const { step } = this;
    const type = ts.isExpression(node) ? declaredTypeOf(this.flow.program, node) : undefined;
    if (!type) return false;
    if (step.kind === 'conversion') return isPrimitive(type, step.id === 'string' ? 'string' : 'number');
    // Objects are the business of the rules on identity.
    if (step.kind === 'call' && alternativesOf(type).some(({ kind }) => kind === 'function' || kind === 'library'))
      return true;
    return step.kind === 'normaliser' && step.normaliser.family !== 'pad' && isPrimitive(type, 'number');
  }

  /** A table may hold both `Cup` and `cup`, and a raw lookup may be after the first. */
  private hasNormalTwin(key: FormedKey, derivation: Derivation): boolean {
    const { step } = this;
    const literal = literalOf(derivation);
    if (literal === undefined || key.kind !== 'write' || step.kind !== 'normaliser') return false;
    const normal = String(step.normaliser.apply(literal));
    const holds = ({ derivations }: FormedKey, text: string) => derivations.some((each) => literalOf(each) === text);
    const isFindable = this.keys.reads.some(
      (read) => this.stances.get(read) !== 'has' && (holds(read, literal) || !holds(read, normal)),
    );
    return isFindable || this.writes.some((write) => holds(write, normal));
  }

  /** `table[kind + ' ' + row.url]`, where the only write is `table[row.url]`. */
  private extensions(): Deviation[] {
    const [model, another] = this.writes;
    const stored =
      model && !another && !this.keys.isOpen && this.stances.get(model) === 'lacks' ? model.derivations : [];
    const fields = stored.map((each) => sourceOf(each)?.step).filter((step) => step?.kind === 'field');
    const belief = this.beliefs.find(
      ({ step, derivation }) =>
        step.kind === 'template' &&
        step.texts.length > 2 &&
        fields.some((field) => field?.id === sourceOf(derivation)?.step?.id),
    );
    return model && belief ? [{ kind: 'added', key: belief.model, model, step: belief.step, level: 'probable' }] : [];
  }

  /** `table.has(convert(path))` beside `table.has(path)`, where nothing is stored in the converted form. */
  private additions(rawReads: readonly FormedKey[]): Deviation[] {
    const { program } = this.flow;
    if (this.step.kind !== 'call' || this.writes.length === 0) return [];
    return this.beliefs.flatMap((belief): Deviation[] => {
      const { model: key, step } = belief;
      const call = belief.derivation.find((link) => link.step === step)?.expr.node;
      if (!call || !ts.isCallExpression(call) || call.arguments.length !== 1) return [];
      const peers = rawReads.filter(
        ({ node, derivations }) =>
          scopeOf(node) === scopeOf(key.node) &&
          derivations.some((each) => shareValue(program, valueLinksOf(each), inputOf(belief))),
      );
      const isDeliberate = peers.some((peer) =>
        peer.derivations.some((each) => areDeliberateVariants(program, peer, each, belief)),
      );
      const [model] = peers;
      return model && !isDeliberate ? [{ kind: 'added', key, model, step, level: 'probable', trusts: step }] : [];
    });
  }
}
