// The tables of docs/benchmarks.md, as Markdown.
import { contenders } from './contenders.js';
import { MAIN_SHAPES, SCALING_CONTENDERS, SCALING_SHAPES, SIZES } from './plan.js';
import { shapes } from './shapes.js';

const OPERATIONS = ['add', 'hit', 'miss', 'delete'];
const MEASURES = [...OPERATIONS, 'iterate', 'grid', 'bytes'];
const PERSISTENT_PEERS = ['hamt', 'immutable', 'effect'];
const MUTABLE_PEERS = ['template', 'json', 'esfx', 'thing', 'list'];
/** A smaller gap than this is within the noise between two processes. */
const LEVEL = 1.1;

const whole = (value) => Math.round(value).toLocaleString('en-US');
const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
const labelOf = (contender) => contenders[contender].label;

function table(head, rows, textColumns = 1) {
  const rule = head.map((_, column) => (column < textColumns ? '---' : '--:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function cell(summary) {
  if (!summary) return '';
  return whole(summary.median) + (summary.spread === undefined ? '' : ` ±${whole(summary.spread * 100)}%`);
}

function growth(results, contender, shape) {
  return OPERATIONS.map(
    (measure) =>
      results.median(contender, shape, 1_000_000, measure) / results.median(contender, shape, 100_000, measure),
  );
}

function targets(results) {
  const at = (contender, measure, size = 100_000) => results.median(contender, 'point', size, measure);
  const lead = (ours, peers, measure, size) =>
    Math.min(...peers.map((peer) => at(peer, measure, size))) / at(ours, measure, size);
  const worstGrowth = (...ours) =>
    Math.max(...ours.flatMap((contender) => SCALING_SHAPES.flatMap((shape) => growth(results, contender, shape))));
  const atLeast = (name, limit, ratio) => [name, `≥ ${limit}×`, times(ratio), ratio >= limit, ratio];
  const atMost = (name, limit, value, show) => [name, `≤ ${show(limit)}`, show(value), value <= limit, value];

  const rows = [
    atLeast('Grid search, `Hash.struct`, against template strings', 1.5, lead('struct', ['template'], 'grid')),
    atLeast('Grid search, `Hash.struct`, against @esfx', 1, lead('struct', ['esfx'], 'grid')),
    atLeast('The same at 1,000 keys (level, within a tenth)', 0.9, lead('struct', ['esfx'], 'grid', 1000)),
    atLeast('Grid search, default instance, against template strings', 1.2, lead('structural', ['template'], 'grid')),
    atMost('`HashSet`, bytes per entry', 100, Math.max(at('struct', 'bytes'), at('structural', 'bytes')), whole),
    ...['add', 'hit', 'miss', 'bytes'].map((measure) =>
      atLeast(
        `\`ImmutableHashSet\` against the better of hamt_plus and immutable: ${measure}`,
        1,
        lead('champ', ['hamt', 'immutable'], measure),
      ),
    ),
    atLeast(
      'Union of sets with 99% shared history, against the best peer',
      20,
      lead('champ', PERSISTENT_PEERS, 'union'),
    ),
    atMost(
      '`HashSet`, worst growth in cost from 100,000 keys to a million',
      2.5,
      worstGrowth('struct', 'structural'),
      times,
    ),
    atMost('`ImmutableHashSet`, the same', 2.5, worstGrowth('champ'), times),
  ];
  return table(
    ['Measure', 'Target', 'Result', 'Met'],
    rows
      .filter((row) => !Number.isNaN(row[4]))
      .map(([name, target, result, met]) => [name, target, result, met ? 'yes' : '**no**']),
  );
}

function floor(results) {
  const [control, template] = ['floor', 'template'].map((contender) =>
    results.summary(contender, 'point', 100_000, 'grid'),
  );
  if (!control) return '';
  const lead = times(template.median / control.median);
  return `A control that only adds each point to a native \`Set\`, and looks it up in a bitmap, takes ${cell(control)} ns per cell in the grid search: ${lead} as fast as template strings.`;
}

function losses(results) {
  const rivals = {
    struct: MUTABLE_PEERS,
    structural: MUTABLE_PEERS,
    champ: PERSISTENT_PEERS,
    champStructural: PERSISTENT_PEERS,
  };
  const sections = Object.entries(rivals).map(([ours, peers]) => {
    const rows = MAIN_SHAPES.flatMap((shape) =>
      SIZES.map((size) => {
        const cells = MEASURES.map((measure) => {
          const factorOf = (peer) =>
            results.median(ours, shape, size, measure) / results.median(peer, shape, size, measure);
          const [best] = peers.filter((peer) => factorOf(peer) > LEVEL).sort((a, b) => factorOf(b) - factorOf(a));
          return best ? `${factorOf(best).toFixed(1)}× ${contenders[best].short}` : '';
        });
        return [shapes[shape].label, whole(size), ...cells];
      }),
    ).filter((row) => row.slice(2).some(Boolean));
    return `${labelOf(ours)}:\n\n${rows.length > 0 ? table(['Keys', 'Size', ...MEASURES], rows) : 'None.'}`;
  });
  return sections.join('\n\n');
}

function scaling(results) {
  const rows = SCALING_CONTENDERS.flatMap((contender) =>
    SCALING_SHAPES.map((shape) => [contender, shape, growth(results, contender, shape)])
      .filter(([, , ratios]) => !ratios.some(Number.isNaN))
      .map(([, shape, ratios]) => [labelOf(contender), shapes[shape].label, ...ratios.map(times)]),
  );
  return table(['Collection', 'Keys', ...OPERATIONS], rows, 2);
}

function union(results) {
  const rows = Object.keys(contenders).flatMap((contender) => {
    const summary = results.summary(contender, 'point', 100_000, 'union');
    return summary ? [[labelOf(contender), cell({ ...summary, median: summary.median / 1000 })]] : [];
  });
  return table(['Collection', 'µs per union'], rows);
}

function figures(results) {
  const sections = MAIN_SHAPES.flatMap((shape) =>
    SIZES.flatMap((size) => {
      const measures = MEASURES.filter((measure) => results.summary('struct', shape, size, measure));
      const rows = Object.keys(contenders)
        .filter((contender) => results.summary(contender, shape, size, 'add'))
        .map((contender) => [
          labelOf(contender),
          ...measures.map((measure) => cell(results.summary(contender, shape, size, measure))),
        ]);
      return rows.length > 0
        ? [`### ${whole(size)} × ${shapes[shape].label}\n\n${table(['Collection', ...measures], rows)}`]
        : [];
    }),
  );
  return sections.join('\n\n');
}

/** Each generated part of the page, by the name of its marker. */
export function report(results) {
  return Object.fromEntries(
    [targets, floor, losses, scaling, union, figures].map((part) => [part.name, part(results)]),
  );
}
