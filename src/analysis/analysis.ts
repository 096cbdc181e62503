import type ts from 'typescript';
import { candidatesIn } from './candidates.js';
import { type Comparison, comparisonsOf } from './comparisons.js';
import { isPipe, partsOfPipe } from './flow/call.js';
import { Flow } from './flow/flow.js';
import { Frame, type Ref } from './flow/frames.js';
import type { Value } from './flow/values.js';
import { libraryOf } from './libraries/index.js';
import { collectionType, contextsOf, type Lifetime, narrowLifetime, traceLifetime } from './lifetime.js';
import { entry } from './memo.js';
import type { Codebase } from './syntax/codebase.js';
import { bySource } from './syntax/nodes.js';
import { type Source, sourceOf } from './syntax/source.js';

export type { Comparison };

/** What the rules know of one program. Everything is worked out on demand, and only once. */
export class Analysis {
  readonly source: Source;
  private readonly top = new Frame();
  private readonly lifetimes = new Map<Value, Lifetime>();
  private readonly contexts = new Map<Lifetime, Lifetime[]>();
  private readonly files = new Map<ts.SourceFile, Lifetime[]>();
  private readonly facts = new Map<unknown, Map<object, unknown>>();

  constructor(readonly program: Codebase) {
    this.source = sourceOf(program, (specifier) => libraryOf(specifier) !== undefined);
  }

  /** A new flow, for the questions about one file or one lifetime. */
  flow(): Flow {
    return new Flow(this.source, this.top);
  }

  /** Works out a fact about a lifetime or a file once, with a flow of its own, for all the files that ask. */
  fact<Subject extends object, Fact>(
    derive: (flow: Flow, subject: Subject, analysis: Analysis) => Fact,
    of: Subject,
  ): Fact {
    const known = entry(this.facts, derive, () => new Map<object, unknown>());
    return entry(known, of, () => derive(this.flow(), of, this)) as Fact;
  }

  /** The sets and maps that a file creates, or uses with a key: one lifetime for each creation site. */
  lifetimesIn(file: ts.SourceFile): readonly Lifetime[] {
    return entry(this.files, file, () => {
      const flow = this.flow();
      const values = candidatesIn(flow, file)
        .flatMap((ref) => flow.origins(ref))
        .filter(({ value }) => value.kind === 'result' && /set|map/.test(collectionType(value)?.collection ?? ''));
      const lifetimes = new Set(values.flatMap(({ value }) => this.lifetimesOf(value, flow)));
      return [...lifetimes].sort((a, b) => bySource(a.made.at.node, b.made.at.node));
    });
  }

  /**
   * The lifetime of every collection that is made where this one is, whatever the calling context. A later version of
   * a persistent collection leads back to its first versions.
   */
  lifetimesOf(value: Value, flow: Flow): Lifetime[] {
    const versions = new Set([value]);
    const first: Value[] = [];
    for (const version of versions) {
      const ports = version.kind === 'result' ? version.row?.uses?.filter(({ continues }) => continues) : undefined;
      const inputs = (ports ?? []).flatMap(({ on = 'this' }) =>
        version.kind === 'result' ? flow.port(version, on) : [],
      );
      const earlier = inputs.filter((origin) => collectionType(origin.value));
      for (const origin of earlier) versions.add(origin.value);
      // An input that is no known collection, such as the constant `empty`, can be all that leads into a loop.
      if (earlier.length === 0 || earlier.length < inputs.length) first.push(version);
    }
    return first.flatMap((made) =>
      this.fact(inAnyContext, made.at.frame.top.find(made.at.node)).flatMap((each) => this.lifetimeOf(each)),
    );
  }

  /** A lifetime split by the calls that create it: two sets from one factory or one class are two lifetimes. */
  contextsOf(lifetime: Lifetime): readonly Lifetime[] {
    return entry(this.contexts, lifetime, () => {
      const flow = this.flow();
      const contexts = contextsOf(flow, lifetime.made);
      if (contexts.length < 2) return [lifetime];
      return contexts.map((made) => narrowLifetime(flow, traceLifetime(flow, made, lifetime.type)));
    });
  }

  /** How the collections that an expression or a declared name may hold compare their keys. */
  comparisons(node: ts.Node): Comparison[] {
    return comparisonsOf(this.flow(), node);
  }

  private lifetimeOf(made: Value): Lifetime[] {
    const type = collectionType(made);
    return type ? [entry(this.lifetimes, made, () => traceLifetime(this.flow(), made, type))] : [];
  }
}

/** The collections that a site makes, in open frames. */
function inAnyContext(flow: Flow, site: Ref): Value[] {
  const isStage = isPipe(flow.source, site.node.parent) && partsOfPipe(site.node.parent).indexOf(site.node) > 0;
  return flow
    .origins(isStage ? site.frame.stage(site.node) : site)
    .flatMap(({ value }) => (value.at.node === site.node ? value : []));
}

const analyses = new WeakMap<Codebase, Analysis>();

export function analysisOf(program: Codebase): Analysis {
  return entry(analyses, program, () => new Analysis(program));
}
