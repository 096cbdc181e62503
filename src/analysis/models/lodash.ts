import { memoised, memoisedBy } from './caches.js';
import { each, type Library, type Summary } from './table.js';

const VISITS = ['0[] > 1(0)', '0.* > 1(0)', 'text > 1(1)', '0 > 1(2)'];
const PICKS: Summary = { returns: 'Array', flows: ['0[] > ret[]'] };
const JOINS: Summary = { returns: 'Array', flows: ['0+[] > ret[]'] };
// A string in place of the function picks that field, which is why the elements may be anything.
const MAPS: Summary = { returns: 'Array', flows: [...VISITS, '1() > ret[]'], picksByName: true };

/** What lodash and underscore have in common. `advice` says how each library compares by a key or by value. */
function listFunctions(
  advice: Record<'union' | 'difference' | 'intersection', string>,
  suffix?: string,
): Record<string, Summary> {
  const byKey = (name: string): string | undefined => suffix && name + suffix;
  return {
    union: { ...JOINS, byReference: { kind: 'dedupe', among: '0+[]', advice: advice.union, byKey: byKey('union') } },
    difference: {
      ...PICKS,
      byReference: { kind: 'search', key: '0[]', among: '1+[]', advice: advice.difference, byKey: byKey('difference') },
    },
    intersection: {
      ...PICKS,
      byReference: {
        kind: 'search',
        key: '0[]',
        among: '1+[]',
        advice: advice.intersection,
        byKey: byKey('intersection'),
      },
    },
    without: {
      ...PICKS,
      byReference: { kind: 'search', key: '1+', among: '0[]', advice: 'Use `reject` with a test of equality.' },
    },
    ...each('includes contains indexOf lastIndexOf', {
      byReference: {
        kind: 'search' as const,
        key: '1',
        among: '0[]',
        advice: 'Use `some` or `findIndex` with a test of equality.',
      },
    }),
    compact: PICKS,
    flatten: { returns: 'Array', flows: ['0[][]? > ret[]'] },
    ...each('first head last', { flows: ['0[] > ret'] }),
    map: MAPS,
    ...each('filter reject sortBy', { returns: 'Array', flows: [...VISITS, '0[] > ret[]'] }),
    isEqual: {},
  };
}

export const lodash: Library = {
  name: 'lodash',
  mirrorsArrayMethods: true,
  modules: /^lodash(?:-es)?(?:\/(\w+)(?:\.js)?)?$/,
  functions: {
    ...listFunctions(
      {
        union: 'Use `unionBy`, or `unionWith` and `isEqual`.',
        difference: 'Use `differenceBy`, or `differenceWith` and `isEqual`.',
        intersection: 'Use `intersectionBy`, or `intersectionWith` and `isEqual`.',
      },
      'By',
    ),
    uniq: {
      ...PICKS,
      byReference: {
        kind: 'dedupe',
        among: '0[]',
        advice: 'Use `uniqBy`, or `uniqWith` and `isEqual`.',
        byKey: 'uniqBy',
        ignoresCallbackSince: { name: 'lodash', major: 4 },
      },
    },
    xor: {
      ...JOINS,
      byReference: {
        kind: 'search',
        key: '0[]',
        among: '1+[]',
        advice: 'Use `xorBy`, or `xorWith` and `isEqual`.',
        byKey: 'xorBy',
      },
    },
    pull: {
      isImpure: true,
      flows: ['0 > ret'],
      byReference: { kind: 'search', key: '1+', among: '0[]', advice: 'Use `pullAllBy` or `remove`.' },
    },
    pullAll: {
      isImpure: true,
      flows: ['0 > ret'],
      byReference: {
        kind: 'search',
        key: '1[]',
        among: '0[]',
        advice: 'Use `pullAllBy`, or `pullAllWith` and `isEqual`.',
        byKey: 'pullAllBy',
      },
    },
    flatMap: { returns: 'Array', flows: [...VISITS, '1()[]? > ret[]'], picksByName: true },
    cloneDeep: { returns: 'Parsed', clones: '0', sharesKeys: true },
    'memoize/1': { returns: 'lodash.Memoised', flows: ['other > 0(0)', 'other > 0(1)', 'other > 0(2)', '0() > other'] },
    memoize: memoisedBy('lodash.Resolved'),
  },
  types: {
    'lodash.Memoised': memoised('Give `memoize` a resolver that returns a string.', ['0']),
    'lodash.Resolved': memoised('Make the resolver return a string.', []),
  },
};

export const underscore: Library = {
  name: 'underscore',
  modules: /^underscore$/,
  functions: {
    ...listFunctions({
      union: 'Join the lists, and give `uniq` a function that returns a key.',
      difference: 'Use `reject` with a test of equality.',
      intersection: 'Use `filter` with a test of equality.',
    }),
    ...each('uniq/1 unique/1', {
      ...PICKS,
      byReference: {
        kind: 'dedupe' as const,
        among: '0[]',
        advice: 'Give `uniq` a function that returns a key.',
        byKey: 'uniq',
      },
    }),
    // With more arguments, these go by what a function returns.
    ...each('uniq unique', { returns: 'Array', flows: ['0[] > ret[]', '0[] > other'] }),
    ...each('first/2 head/2 last/2', PICKS),
    pluck: MAPS,
  },
};
