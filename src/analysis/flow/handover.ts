import ts from 'typescript';
import { AWAITED, ELEMENT, type Path, type Port, portOf, remainder, transfersOf } from '../libraries/ports.js';
import { hasModifier, nameOf, parametersOf } from '../syntax/nodes.js';
import type { Call, Role } from './call.js';
import { emissionsTo } from './events.js';
import type { Frame, Ref } from './frames.js';
import { holdIn, readAccessor } from './holders.js';
import type { Tracker } from './reach.js';
import { refsAt } from './summaries.js';
import { enter, entryOf, isGenerator } from './targets.js';
import type { Result } from './values.js';

/** Follows a value into a call. */
export function passOn(tracker: Tracker, ref: Ref, { call, as }: Role, path: Path): void {
  if (as === 'callee' && path.length === 0) tracker.touch({ kind: 'called', call });
  // Calling a function needs no more than that, unless it is a library object that can be called.
  if (as === 'callee' && path.length === 0 && tracker.value.kind !== 'result') return;

  tracker.session.targets(call).each((target) => {
    if (target.kind === 'result') passToLibrary(tracker, ref, target, path);
    else if (target.kind !== 'project') {
      const emissions = path.length === 0 ? emissionsTo(tracker.session.source, ref, call) : [];
      for (const emission of emissions) tracker.touch({ kind: 'called', call: emission });
      if (as === 'argument' && emissions.length === 0) tracker.escape(ref, path);
    } else if (as === 'receiver') tracker.visitSelves(target.run, path);
    else if (as === 'argument') passToParameters(tracker, ref, call, target.run, path);
  });
}

function passToParameters(tracker: Tracker, ref: Ref, { args }: Call, run: Frame, path: Path): void {
  const index = args.indexOf(ref);
  const spread = args.findIndex(({ node }) => ts.isSpreadElement(node));
  const isLoose = spread >= 0 && spread <= index;
  (run.scope ? parametersOf(run.scope) : []).forEach((parameter, position) => {
    if (parameter.dotDotDotToken) {
      if (isLoose || position <= index) tracker.bind(parameter, run, [ELEMENT, ...path]);
    } else if (isLoose ? position >= spread : position === index) tracker.bind(parameter, run, path);
  });
}

function passToLibrary(tracker: Tracker, ref: Ref, result: Result, path: Path): void {
  const index = result.args.indexOf(ref);
  if (index < 0 && result.self !== ref) return;
  if (result.isPartial) {
    complete(tracker, ref, result, path);
    return;
  }
  if (!result.row) {
    tracker.escape(ref, path);
    return;
  }
  const port = portOf(index < 0 ? 'this' : String(Math.min(index, 9)));
  if (path.length === 0 && tracker.isNew(result, [], `passed ${String(index)}`)) {
    tracker.touch({ kind: 'passed', ref, to: result, port });
  }
  for (const { from, to } of transfersOf(result.row)) {
    const isCallback = [from, to].some((end) => /^(?:parameter|returned)$/.test(end.root) && end.index === index);
    if (isCallback && path.length === 0 && tracker.isNew(result, [], `called ${String(index)}`)) {
      tracker.touch({ kind: 'called', call: result.call, relay: { result, index } });
    }
    if (from.root !== 'returned' && refsAt(result, from).includes(ref))
      deliver(tracker, result, to, remainder(path, from.path));
  }
}

/** Follows an argument of a curried function to the calls that supply the rest. */
function complete(tracker: Tracker, ref: Ref, partial: Result, path: Path): void {
  const { session } = tracker;
  session.reach(partial).each((touch) => {
    if (touch.kind === 'escaped' || (touch.kind === 'called' && touch.relay)) tracker.escape(ref, path);
    else if (touch.kind === 'called') {
      session.targets(touch.call).each((target) => {
        if (target.kind === 'result') passToLibrary(tracker, ref, target, path);
      });
    }
  });
}

/** Moves a value to the far end of one of a library call's flows. */
export function deliver(tracker: Tracker, result: Result, to: Port, rest: Path | undefined): void {
  if (!rest) return;
  const path = [...to.path, ...rest];
  const { session } = tracker;
  if (to.root === 'ret') {
    tracker.visit(result.at, path);
    // A result that holds itself, as a state does as its setter, holds the value there too.
    for (const { from, to: inner } of result.row ? transfersOf(result.row) : []) {
      if (from.root === 'ret' && inner.root === 'ret' && inner !== to)
        tracker.visit(result.at, [...inner.path, ...path]);
    }
  } else if (to.root === 'other') tracker.escape(result.at, rest);
  else if (to.root !== 'parameter')
    for (const ref of path.length > 0 ? refsAt(result, to) : []) holdIn(tracker, ref, path);
  else {
    const callback = result.args[to.index];
    if (!callback) return;
    session.origins(callback).each((value) => {
      const open = entryOf(session, value);
      const parameter = open?.scope && parametersOf(open.scope)[to.parameter];
      if (open && parameter) {
        const run = enter(open, result.call, { result, index: to.index });
        tracker.bind(parameter, run, parameter.dotDotDotToken ? [ELEMENT, ...path] : path);
      } else if (!open && to.parameter === 0 && /^(?:unknown|external)$/.test(value.kind))
        tracker.escape(callback, path);
    });
  }
}

/** Follows a value out of a run, to the calls that the run stands for. */
export function returnFrom(tracker: Tracker, frame: Frame, returned: Path): void {
  const { scope, call, relay } = frame;
  if (!scope || !tracker.isNew(frame, returned, 'returned')) return;
  const isAsync = hasModifier(scope, ts.SyntaxKind.AsyncKeyword) && !isGenerator(frame);
  const path = isAsync && returned[0] !== AWAITED ? [AWAITED, ...returned] : returned;

  if (relay) {
    for (const { from, to } of relay.result.row ? transfersOf(relay.result.row) : []) {
      if (from.root === 'returned' && from.index === relay.index) {
        deliver(tracker, relay.result, to, remainder(path, from.path));
      }
    }
  } else if (call) tracker.visit(call.site, path);
  else if (ts.isGetAccessor(scope)) readAccessor(tracker, frame, scope, [nameOf(scope.name) ?? '', ...path]);
  else {
    tracker.session.callers(frame).each((run) => {
      if (run?.call) returnFrom(tracker, run, path);
      else tracker.escape(frame.ref(scope), path);
    });
  }
}
