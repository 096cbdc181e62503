import type { Flow } from '../flow/flow.js';
import type { Result, Value } from '../flow/values.js';
import { rowIn, typeNamed } from '../libraries/index.js';
import { transfersOf } from '../libraries/ports.js';
import { memoise } from '../memo.js';

/**
 * The flow analysis does not run a library function that is itself a callback, as in `lists.map(S.fromArray(eq))`, and
 * gives an unknown value at the mapping call. Its keys are unknown, but the callback shows its instance.
 */
export function builtByCallback(flow: Flow, value: Value): Value[] {
  if (value.kind !== 'unknown') return [value];
  const built = flow
    .targets(value.at)
    .flatMap((target) => (target.kind === 'result' && isMapping(target) ? flow.port(target, '0') : []))
    .map(({ value: callback }) => (callback.kind === 'result' ? completed(callback) : undefined));
  return built.length > 0 && built.every((each) => each !== undefined) ? built : [value];
}

/** Whether a curried function lacks only the keys of a new collection, and is passed as a callback. */
export function isBuildingCallback(flow: Flow, partial: Result): boolean {
  return (
    completed(partial) !== undefined &&
    flow.reach(partial).some((touch) => touch.kind === 'called' && touch.relay !== undefined)
  );
}

function isMapping({ row }: Result): boolean {
  const outputs = (row ? transfersOf(row) : []).filter(({ to }) => to.root === 'ret');
  return (
    outputs.length > 0 &&
    outputs.every(({ from }) => from.root === 'returned' && from.index === 0 && from.path.length === 0)
  );
}

const completed = memoise((partial: Result): Result | undefined => {
  const row = partial.isPartial ? rowIn(partial.library?.functions, partial.name) : undefined;
  const creates = row?.uses?.some(({ kind, on }) => kind === 'write' && on === 'ret');
  if (!row || !creates || row.instance === undefined || row.arity !== partial.args.length + 1) return undefined;
  if (!typeNamed(row.returns)?.collection) return undefined;
  return { ...partial, row: { ...row, flows: ['other >> ret[]'] }, isPartial: false, type: row.returns };
});
