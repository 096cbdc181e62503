// The results as Markdown.
import { contenders } from './contenders.js';
import { GRID_CONTENDERS, GRIDS, MAIN_SHAPES, SCALING_CONTENDERS, SCALING_SHAPES, SIZES } from './plan.js';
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
const hasFigures = (row) => row.slice(1).some(Boolean);

function table(head, rows, textColumns = 1) {
  if (rows.length === 0) return '';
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

const GRID_COLUMNS = GRIDS.flatMap((measure) => [1000, 100_000].map((size) => ({ measure, size })));
const GRID_HEAD = GRID_COLUMNS.map(
  ({ measure, size }) => `${whole(size)} keys, ${measure === 'grid' ? 'among other kinds' : 'the sole kind'}`,
);

function leads(results) {
  const comparisons = [
    ['`Hash.struct` against template strings', 'struct', ['template']],
    ['`Hash.struct` against @esfx, with the better of its two hashes', 'struct', ['esfx', 'esfxLinear']],
    ['The default instance against template strings', 'structural', ['template']],
  ];
  const rows = comparisons.map(([name, ours, peers]) => [
    name,
    ...GRID_COLUMNS.map(({ measure, size }) => {
      const at = (contender) => results.median(contender, 'point', size, measure);
      const lead = Math.min(...peers.map(at)) / at(ours);
      return Number.isNaN(lead) ? '' : times(lead);
    }),
  ]);
  return table(['Times as fast', ...GRID_HEAD], rows.filter(hasFigures));
}

function grid(results) {
  const rows = GRID_CONTENDERS.map((contender) => [
    labelOf(contender),
    ...GRID_COLUMNS.map(({ measure, size }) => cell(results.summary(contender, 'point', size, measure))),
  ]);
  return table(['ns per cell', ...GRID_HEAD], rows.filter(hasFigures));
}

function valueTypes({ sizes: [, many], rows }) {
  const cellsOf = (timing) => [whole((timing.many * 1e6) / many / 2), `${(timing.many / timing.few).toFixed(1)}×`];
  return table(
    ['Type', 'From', 'Key', 'Default: ns', 'for 10× the keys', '`Hash.by` the key: ns', 'for 10× the keys'],
    rows.map((row) => [row.type, row.from, `\`${row.key}\``, ...cellsOf(row.structural), ...cellsOf(row.byKey)]),
    3,
  );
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

export function report(results, values) {
  const hasOperations = SIZES.some((size) => results.summary('struct', 'point', size, 'add'));
  const sections = [
    ['Grid search', leads(results)],
    ['Grid search, in nanoseconds', grid(results)],
    ['Keys of value types: an `add` or a `has`, and the growth of the whole cost', values && valueTypes(values)],
    ['Where a peer is more than a tenth ahead', hasOperations && losses(results)],
    ['Growth of the cost of one operation from 100,000 keys to a million', scaling(results)],
    ['Union of two sets that share 99% of their history', union(results)],
    ['Nanoseconds per operation, and bytes per entry', figures(results)],
  ];
  return sections.flatMap(([title, text]) => (text ? `## ${title}\n\n${text}` : [])).join('\n\n');
}
