import { type Invalid, testRule } from './harness.js';

const CELL = 'interface Cell { x: number }\n';
const BY_STRING = 'Key it by a string';

/** A set that `create` makes and `set` reads, which is searched for a new object. */
const state = (imports: string, create: string, set: string, message: string): Invalid => ({
  code: `${imports}\n${CELL}const marked = ${create};
export function mark(x: number) { ${set}.add({ x }); }
export function isMarked(x: number) {
  return ${set}.has({ x }); // BUG
}`,
  message,
});

const VUE = `import { reactive, ref, shallowReactive } from 'vue';`;
const LOADER = `import DataLoader from 'dataloader';\n${CELL}const batch = async (keys: readonly Cell[]) => keys.map(({ x }) => x);\n`;
const LRU = `import { LRUCache } from 'lru-cache';\n${CELL}`;

testRule('no-native-object-keys', {
  invalid: {
    "Vue's ref": state(VUE, 'ref(new Set<Cell>())', 'marked.value', BY_STRING),
    "Vue's reactive": state(VUE, 'reactive(new Set<Cell>())', 'marked', BY_STRING),
    "Vue's shallowReactive": state(VUE, 'shallowReactive(new Set<Cell>())', 'marked', BY_STRING),
    "a field of Vue's reactive": state(VUE, 'reactive({ cells: new Set<Cell>() })', 'marked.cells', BY_STRING),
    SvelteSet: state(`import { SvelteSet } from 'svelte/reactivity';`, 'new SvelteSet<Cell>()', 'marked', BY_STRING),
    SvelteMap: {
      code: `import { SvelteMap } from 'svelte/reactivity';\n${CELL}const names = new SvelteMap<Cell, string>();
names.set({ x: 1 }, 'a');
console.log(names.get({ x: 1 })); // BUG`,
      message: BY_STRING,
    },
    "Angular's signal": {
      code: `import { signal } from '@angular/core';\n${CELL}const marked = signal(new Set<Cell>());
marked().add({ x: 1 });
console.log(marked().has({ x: 1 })); // BUG`,
      message: 'HashSet',
      fixed: 'true',
    },
    "Angular's signal, which is updated by copying": {
      code: `import { signal } from '@angular/core';\n${CELL}export class Board {
  readonly marked = signal(new Set<Cell>());
  mark(x: number) { this.marked.update((old) => new Set(old).add({ x })); }
  isMarked(x: number) {
    return this.marked().has({ x }); // BUG
  }
}
const board = new Board();
board.mark(1);
console.log(board.isMarked(1), board.isMarked(2));`,
      message: 'HashSet',
      fixed: 'true false',
    },
    "React's state": {
      code: `import { useState } from 'react';\n${CELL}export function useMarks() {
  const [marked, setMarked] = useState(new Set<Cell>());
  const mark = (x: number) => setMarked((old) => new Set(old).add({ x }));
  const isMarked = (x: number) => marked.has({ x }); // BUG
  return { mark, isMarked };
}`,
      message: 'HashSet',
    },
    "React's state, whose keys each render makes anew": {
      code: `import { act, createElement, useState } from 'react';
import { create } from 'react-test-renderer';
${CELL}export function useOptions() {
  const options = [{ x: 1 }, { x: 2 }];
  const [chosen, setChosen] = useState(new Set<Cell>());
  return options.map((option) => ({
    isChosen: chosen.has(option), // BUG
    choose: () => setChosen(new Set(chosen).add(option)),
  }));
}
let choose = () => {};
function Options() {
  const options = useOptions();
  choose = options[0].choose;
  console.log(options.map(({ isChosen }) => isChosen).join());
  return null;
}
Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true, IS_REACT_NATIVE_TEST_ENVIRONMENT: true });
act(() => void create(createElement(Options)));
act(() => choose());`,
      message: 'HashSet',
      fixed: 'false,false\ntrue,false',
    },
    "React's cache": {
      code: `import { cache } from 'react';\n${CELL}const load = cache((cell: Cell) => cell.x);
export const Page = (x: number) => load({ x }); // BUG`,
      message: 'Pass the fields as separate arguments',
    },
    DataLoader: {
      code: `${LOADER}const loader = new DataLoader(batch);
export const load = (x: number) => loader.load({ x }); // BUG`,
      message: '`cacheKeyFn`',
    },
    "DataLoader's loadMany": {
      code: `${LOADER}const loader = new DataLoader(batch, { maxBatchSize: 9 });
export const load = (xs: number[]) => loader.loadMany(xs.map((x) => ({ x }))); // BUG`,
      message: '`cacheKeyFn`',
    },
    'lru-cache': {
      code: `${LRU}const names = new LRUCache<Cell, string>({ max: 9 });
names.set({ x: 1 }, 'a');
console.log(names.get({ x: 1 })); // BUG`,
      message: 'Key the cache by a string',
    },
    "lodash's memoize": {
      code: `import { memoize } from 'lodash';\n${CELL}const cost = memoize((cell: Cell) => cell.x);
export const costAt = (x: number) => cost({ x }); // BUG`,
      message: 'Give `memoize` a resolver',
    },
    "lodash's memoize with a resolver that makes an array": {
      code: `import { memoize } from 'lodash';
export const cost = memoize((x: number, y: number) => x * y, (x, y) => [x, y]); // BUG`,
      message: 'Make the resolver return a string',
    },
    "a package's value that is made in the lookup": {
      code: `import { PublicKey } from '@solana/web3.js';
const signers = new Set<PublicKey>();
export function add(key: PublicKey) { signers.add(key); }
export const isSigner = (text: string) => signers.has(new PublicKey(text)); // BUG
add(PublicKey.default);
console.log(isSigner(PublicKey.default.toBase58()));`,
      message: 'never matches',
      fixed: 'true',
    },
    'a BN that is made from a number': `import BN from 'bn.js';
const nonces = new Set<BN>();
export function add(nonce: BN) { nonces.add(nonce); }
export const isUsed = (nonce: number) => nonces.has(new BN(nonce)); // BUG`,
  },
  valid: {
    'a BN that `new BN` gives back': `import BN from 'bn.js';
const nonces = new Set<BN>();
export function add(nonce: BN) { nonces.add(nonce); }
export const isUsed = (nonce: BN | number) => nonces.has(new BN(nonce));`,
    'a Uri that joinPath may give back': `import { type URI, Utils } from 'vscode-uri';
const roots = new Set<URI>();
export function add(root: URI) { roots.add(root); }
export const isRoot = (base: URI, parts: string[]) => roots.has(Utils.joinPath(base, ...parts));`,
    "the objects of a list, in Vue's state": `${VUE}\n${CELL}const cells = ref<Cell[]>([{ x: 1 }, { x: 2 }]);
const marked = ref(new Set<Cell>());
export function mark(index: number) { marked.value.add(cells.value[index]); }
export const shown = () => cells.value.filter((cell) => marked.value.has(cell));`,
    'a loader with a key function': `${LOADER}const loader = new DataLoader(batch, { cacheKeyFn: ({ x }) => x });
export const load = (x: number) => loader.load({ x });`,
    'a loader that does not cache': `${LOADER}const loader = new DataLoader(batch, { cache: false });
export const load = (x: number) => loader.load({ x });`,
    'a loader whose options are out of sight': `${LOADER}export function create(options: DataLoader.Options<Cell, number>) {
  const loader = new DataLoader(batch, options);
  return (x: number) => loader.load({ x });
}`,
    'an lru-cache with string keys': `${LRU}const names = new LRUCache<string, Cell>({ max: 9 });
names.set(JSON.stringify({ x: 1 }), { x: 1 });
console.log(names.get(JSON.stringify({ x: 1 })));`,
    'a resolver that returns a string': `import { memoize } from 'lodash';\n${CELL}
const cost = memoize((cell: Cell) => cell.x, (cell) => String(cell.x));
export const costAt = (x: number) => cost({ x });`,
    'an object in the second argument of memoize, which is no key': `import { memoize } from 'lodash';\n${CELL}
const cost = memoize((id: string, cell: Cell) => id + cell.x);
export const costAt = (id: string, x: number) => cost(id, { x });`,
    "separate fields and a shared object in React's cache": `import { cache } from 'react';\n${CELL}
const ORIGIN = { x: 0 };
const load = cache((x: number, from: Cell) => x - from.x);
export const Page = (x: number) => load(x, ORIGIN);`,
  },
});
