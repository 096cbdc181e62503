import { each, type Summary, type TypeModel } from './table.js';

/** The second argument becomes the callback's `this`. */
const VISITS = ['this[] > 0(0)', 'text > 0(1)', 'this > 0(2)', '1 > other'];
const COPY: Summary = { returns: 'Array', flows: ['this[] > ret[]'] };

/** Arrays, and iterators too, which differ in nothing that the analysis follows. */
export const ARRAY: TypeModel = {
  collection: 'list',
  compares: 'reference',
  methods: {
    push: { mutates: true, flows: ['0+ > this[]'], uses: [{ kind: 'write', key: '0+' }] },
    unshift: { mutates: true, flows: ['0+ > this[]', 'this[] > this[]'], uses: [{ kind: 'write', key: '0+' }] },
    splice: {
      mutates: true,
      returns: 'Array',
      flows: ['2+ > this[]', 'this[] > this[]', 'this[] > ret[]'],
      uses: [{ kind: 'write', key: '2+' }],
    },
    fill: { mutates: true, flows: ['0 >> this[]', 'this > ret'] },
    ...each('pop shift', { mutates: true, takes: true, flows: ['this[] > ret', 'this[] > this[]'] }),
    ...each('reverse copyWithin', { mutates: true, flows: ['this > ret', 'this[] > this[]'] }),
    sort: { mutates: true, flows: ['this > ret', 'this[] > this[]', 'this[] >> 0(0)', 'this[] >> 0(1)'] },
    toSorted: { returns: 'Array', flows: ['this[] > ret[]', 'this[] >> 0(0)', 'this[] >> 0(1)'] },
    ...each('includes indexOf lastIndexOf', { uses: [{ kind: 'lookup' as const, key: '0' }] }),
    ...each('slice toReversed values toArray take drop', COPY),
    with: { returns: 'Array', flows: ['this[] > ret[]', '1 > ret[]'] },
    toSpliced: { returns: 'Array', flows: ['this[] > ret[]', '2+ > ret[]'] },
    concat: { returns: 'Array', flows: ['this[] > ret[]', '0+[]? > ret[]'] },
    flat: { returns: 'Array', flows: ['this[][]? > ret[]'] },
    'flat/1': { returns: 'Array', flows: ['this[] > other', 'other > ret[]'] },
    entries: { returns: 'Array', flows: ['text > ret[].0', 'this[] > ret[].1'] },
    keys: { returns: 'Array', flows: ['text > ret[]'] },
    at: { flows: ['this[] > ret'] },
    next: { returns: 'Object', flows: ['this[] > ret.value', 'text > ret.done', '0 > other'], isImpure: true },
    map: { returns: 'Array', flows: [...VISITS, '0() > ret[]'] },
    flatMap: { returns: 'Array', flows: [...VISITS, '0()[]? > ret[]'] },
    filter: { returns: 'Array', flows: [...VISITS, 'this[] > ret[]'] },
    ...each('find findLast', { flows: [...VISITS, 'this[] > ret'] }),
    ...each('forEach some every findIndex findLastIndex', { flows: VISITS }),
    ...each('reduce reduceRight', {
      flows: ['1 >> 0(0)', '0() >> 0(0)', 'this[] > 0(1)', 'text > 0(2)', 'this > 0(3)', '1 >> ret', '0() >> ret'],
    }),
    // With no seed, the first element is the accumulator, and may be the result.
    ...each('reduce/1 reduceRight/1', {
      flows: [
        'this[] >> 0(0)',
        '0() >> 0(0)',
        'this[] >> 0(1)',
        'text > 0(2)',
        'this > 0(3)',
        'this[] >> ret',
        '0() >> ret',
      ],
    }),
    ...each('join toString', {}),
  },
};

export const ARRAY_FUNCTIONS: Record<string, Summary> = {
  Array: { returns: 'Array', flows: ['0+ > ret[]'] },
  // One argument is nearly always a length, and else it is the only element.
  'Array/1': { returns: 'Array', flows: ['0 > other'] },
  'Array.of': { returns: 'Array', flows: ['0+ > ret[]'] },
  'Array.from': { returns: 'Array', flows: ['0[] > ret[]'], uses: [{ kind: 'iterate', on: '0' }] },
  ...each<Summary>('Array.from/2 Array.from/3', {
    returns: 'Array',
    flows: ['0[] > 1(0)', 'text > 1(1)', '1() > ret[]', '2 > other'],
    uses: [{ kind: 'iterate', on: '0' }],
  }),
  'Array.fromAsync': { returns: 'Promise', flows: ['0[].await > ret.await[]'] },
  ...each('Array.fromAsync/2 Array.fromAsync/3', {
    returns: 'Promise',
    flows: ['0[].await > 1(0)', 'text > 1(1)', '1().await > ret.await[]', '2 > other'],
  }),
  'Array.isArray': {},
  'Iterator.from': { returns: 'Array', flows: ['0[] > ret[]'], mayReuse: true },
};

/** Whether an array's method only puts elements in, takes one out, or reorders them, as the owner of a queue does. */
export function isQueueMethod(name: string): boolean {
  return /^(?:push|unshift|shift|pop|sort|reverse)$/.test(name);
}

/** Whether the array that a method makes has a hole wherever its receiver has one. */
export function keepsHoles(method: string | undefined): boolean {
  return method === 'map' || method === 'slice' || method === 'concat' || method === 'splice';
}
