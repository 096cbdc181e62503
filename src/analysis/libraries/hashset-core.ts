import { groupBy, MAP_METHODS, mapConstructor, setConstructor, setMethods } from './keyed.js';
import type { Library } from './table.js';

export const hashsetCore: Library = {
  name: 'hashset-core',
  modules: /^(?:hashset-core|eslint-plugin-hashset\/core)$/,
  functions: {
    HashSet: { ...setConstructor('core.HashSet'), instance: '1' },
    HashMap: { ...mapConstructor('core.HashMap'), instance: '1' },
    'HashMap.groupBy': { ...groupBy('core.HashMap'), instance: '2' },
    hashDistinct: { returns: 'Array', flows: ['0[] > ret[]'], instance: '1' },
  },
  types: {
    'core.HashSet': { collection: 'set', compares: 'instance', methods: setMethods('core.HashSet') },
    'core.HashMap': { collection: 'map', compares: 'instance', methods: MAP_METHODS },
  },
};
