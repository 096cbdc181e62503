import { MAP_METHODS, mapConstructor, setConstructor, setMethods } from './keyed.js';
import { BY_STRING } from './observers.js';
import { each, type Library, type Summary } from './table.js';

/** Vue tracks each key by reference, so what has asked a `HashSet` for a key is not updated when an equal one is added. */
const WRAPS: Summary = { advice: BY_STRING, isImpure: true };

export const vue: Library = {
  name: 'Vue',
  modules: /^(?:vue|@vue\/(?:reactivity|runtime-core|composition-api))$/,
  functions: {
    ref: { ...WRAPS, returns: 'vue.Ref', flows: ['0 >> ret.value', '0 > other'] },
    ...each('reactive shallowReactive', { ...WRAPS, flows: ['0 >> ret', '0 > other'] }),
    shallowRef: { returns: 'vue.Ref', flows: ['0 >> ret.value'] },
    computed: { returns: 'vue.Ref', flows: ['0() >> ret.value'] },
    unref: { flows: ['0.value > ret', '0 > ret'] },
  },
  types: { 'vue.Ref': { hasFields: true } },
};

export const svelte: Library = {
  name: 'Svelte',
  modules: /^svelte\/reactivity$/,
  functions: {
    'reactivity.SvelteSet': setConstructor('svelte.Set'),
    'reactivity.SvelteMap': mapConstructor('svelte.Map'),
  },
  types: {
    'svelte.Set': { collection: 'set', compares: 'reference', advice: BY_STRING, methods: setMethods('svelte.Set') },
    'svelte.Map': { collection: 'map', compares: 'reference', advice: BY_STRING, methods: MAP_METHODS },
  },
};

export const angular: Library = {
  name: 'Angular',
  modules: /^@angular\/core$/,
  functions: {
    signal: { returns: 'angular.Signal', flows: ['0 >> ret.value'] },
    computed: { returns: 'angular.Signal', flows: ['0() >> ret.value'] },
  },
  types: {
    'angular.Signal': {
      methods: {
        '()': { flows: ['this.value > ret'] },
        set: { mutates: true, flows: ['0 >> this.value'] },
        update: { mutates: true, flows: ['this.value > 0(0)', '0() >> this.value'] },
        asReadonly: { flows: ['this > ret'] },
      },
    },
  },
};
