import { VENDORED_PATH } from '../../base/vendored.js';
import { groupBy, MAP_METHODS, mapConstructor, setConstructor, setMethods } from './keyed.js';
import { filledWith, finding, merging, reading, revalued, versions } from './persistent.js';
import {
  type Binding,
  combinator,
  each,
  type Form,
  type Library,
  pick,
  type Summary,
  type TypeModel,
  within,
} from './table.js';

const STRUCTURAL: Form = { kind: 'structural' };
const NATURAL: Form = { kind: 'natural' };

function hashed(family: string): Binding {
  return { fallback: STRUCTURAL, member: 'equals', accessor: 'instance', family };
}

function ordered(family: string): Binding {
  return { fallback: NATURAL, member: 'compare', accessor: 'order', family };
}

function bound(collection: 'set' | 'map', binding: Binding, methods: Record<string, Summary>): TypeModel {
  return { collection, compares: 'instance', binding, methods };
}

const STORED = finding('this', '0', 'this[] > ret');
const COMPARED: Summary = { uses: merging('this', '0') };
const UNZIPPED = reading('this', 'Array', 'this[].0 > ret.0[]', 'this[].1 > ret.1[]');
const ENTRY: Summary = { flows: ['this[] > ret'] };

function keySet(type: string): Summary {
  return { ...reading('this', type, 'this[].0 > ret[]'), inherits: 'this' };
}

function fromKeys(type: string): Summary {
  return { ...filledWith(type, '0[]', '0[] >> ret[].0', '0[] >> 1(0)', '1() >> ret[].1'), instance: '2' };
}

function persistentSet(type: string): Record<string, Summary> {
  const next = versions(type);
  return {
    ...pick(setMethods(type), 'has keys values entries forEach isSubsetOf isSupersetOf isDisjointFrom'),
    get: STORED,
    add: next.added('0', '0 >> ret[]'),
    delete: next.removed('0'),
    filter: next.kept('this[] > 0(0)'),
    map: {
      returns: type,
      instance: '1',
      flows: ['this[] > 0(0)', '0() >> ret[]'],
      uses: [{ kind: 'iterate' }, { kind: 'write', on: 'ret', key: '0()' }],
    },
    ...each('union symmetricDifference', next.united('0')),
    ...each('intersection difference', next.narrowed('0')),
    equals: COMPARED,
    toJSON: reading('this', 'Array', 'this[] > ret[]'),
  };
}

function persistentMap(type: string, keys: string): Record<string, Summary> {
  const next = versions(type);
  const visits = ['this[].1 > 0(0)', 'this[].0 > 0(1)'];
  return {
    ...pick(MAP_METHODS, 'has get keys values entries forEach'),
    set: next.added('0', '0 >> ret[].0', '1 >> ret[].1'),
    update: next.added('0', '0 >> ret[].0', 'this[].1 > 1(0)', '1() >> ret[].1'),
    delete: next.removed('0'),
    filter: next.kept(...visits),
    map: revalued(type, 'this', ...visits, '0() >> ret[].1'),
    merge: next.united('0', 'this[].1 > 1(0)', '0[].1 > 1(1)', 'this[].0 > 1(2)', '1() >> ret[].1'),
    equals: COMPARED,
    keySet: keySet(keys),
    unzip: UNZIPPED,
    toJSON: reading('this', 'Array', 'this[] > ret[]'),
  };
}

function sorted(type: string): Record<string, Summary> {
  return {
    ...each('at min max', ENTRY),
    range: versions(type).kept(),
    descending: reading('this', 'Array', 'this[] > ret[]'),
  };
}

function inheriting(summaries: Record<string, Summary>): Record<string, Summary> {
  const entries = Object.entries(summaries);
  return Object.fromEntries(entries.map(([name, summary]) => [name, { ...summary, inherits: 'this' }]));
}

const SHARED_COMBINATORS: Record<string, Summary> = {
  struct: combinator({ kind: 'struct' }),
  tuple: combinator({ kind: 'tuple' }),
  array: combinator({ kind: 'container', shape: 'list' }),
  nullable: combinator({ kind: 'same' }),
};

export const hashsetCore: Library = {
  name: 'hashset-core',
  modules: new RegExp(`^(?:hashset-core|eslint-plugin-hashset/core)$|${VENDORED_PATH.source}`),
  functions: {
    HashSet: { ...setConstructor('core.HashSet'), instance: '1' },
    HashMap: { ...mapConstructor('core.HashMap'), instance: '1' },
    ImmutableHashSet: { ...setConstructor('core.ImmutableHashSet'), instance: '1' },
    ImmutableHashMap: { ...mapConstructor('core.ImmutableHashMap'), instance: '1' },
    VectorMap: { ...mapConstructor('core.VectorMap'), instance: '1' },
    SortedSet: { ...setConstructor('core.SortedSet'), instance: '1' },
    SortedMap: { ...mapConstructor('core.SortedMap'), instance: '1' },
    'HashMap.groupBy': { ...groupBy('core.HashMap'), instance: '2' },
    'HashMap.fromKeys': fromKeys('core.HashMap'),
    'ImmutableHashMap.fromKeys': fromKeys('core.ImmutableHashMap'),
    'VectorMap.fromKeys': fromKeys('core.VectorMap'),
    'SortedMap.fromKeys': fromKeys('core.SortedMap'),
    KeySpace: { returns: 'core.KeySpace', instance: '1' },
    hashDistinct: { returns: 'Array', flows: ['0[] > ret[]'], instance: '1' },
    ...within('Hash', {
      ...SHARED_COMBINATORS,
      by: combinator({ kind: 'by', project: 0, of: 1, fallback: STRUCTURAL }),
      unorderedPair: combinator({ kind: 'container', shape: 'pair' }),
      set: combinator({ kind: 'container', shape: 'set' }),
      map: combinator({ kind: 'container', shape: 'map' }),
    }),
    ...within('Order', {
      ...SHARED_COMBINATORS,
      by: combinator({ kind: 'by', project: 0, of: 1, fallback: NATURAL }),
      from: { returns: 'Object', flows: ['0 >> ret.compare'] },
      reverse: combinator({ kind: 'same' }),
      combine: combinator({ kind: 'all' }),
    }),
  },
  instances: {
    ...within<Form>('Hash', {
      structural: STRUCTURAL,
      ...each<Form>('identity number string boolean bigint', { kind: 'strict' }),
    }),
    ...within<Form>('Order', {
      ...each('natural date', NATURAL),
      ...each<Form>('number string boolean bigint', { kind: 'strict' }),
    }),
  },
  types: {
    'core.HashSet': bound('set', hashed('core.Set'), {
      ...setMethods('core.HashSet'),
      ...inheriting(pick(setMethods('core.HashSet'), 'union intersection difference symmetricDifference')),
      get: STORED,
      getOrInsert: {
        mutates: true,
        flows: ['0 >> this[]', 'this[] > ret'],
        uses: [
          { kind: 'lookup', key: '0' },
          { kind: 'write', key: '0' },
        ],
      },
    }),
    'core.HashMap': bound('map', hashed('core.Map'), {
      ...MAP_METHODS,
      keySet: keySet('core.HashSet'),
      unzip: UNZIPPED,
    }),
    'core.ImmutableHashSet': bound('set', hashed('core.Set'), persistentSet('core.ImmutableHashSet')),
    'core.ImmutableHashMap': bound('map', hashed('core.Map'), {
      ...persistentMap('core.ImmutableHashMap', 'core.ImmutableHashSet'),
      union: versions('core.ImmutableHashMap').united('0'),
      ...each('intersection difference', versions('core.ImmutableHashMap').narrowed('0')),
    }),
    'core.VectorMap': bound('map', hashed('core.Map'), {
      ...persistentMap('core.VectorMap', 'core.ImmutableHashSet'),
      at: ENTRY,
    }),
    'core.SortedSet': bound('set', ordered('core.SortedSet'), {
      ...persistentSet('core.SortedSet'),
      ...sorted('core.SortedSet'),
    }),
    'core.SortedMap': bound('map', ordered('core.SortedMap'), {
      ...persistentMap('core.SortedMap', 'core.SortedSet'),
      ...sorted('core.SortedMap'),
    }),
    // Its keys are interned, so they are never fresh.
    'core.KeySpace': bound('set', hashed('core.KeySpace'), {
      key: { mutates: true, flows: ['0 >> this[]', 'other > ret'], uses: [{ kind: 'write', key: '0' }] },
      find: finding('this', '0', 'other > ret'),
      ...pick(MAP_METHODS, 'delete clear'),
    }),
  },
};
