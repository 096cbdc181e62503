import { type Invalid, testRule } from './harness.js';

const TYPES = `interface Boat { berth: number; name: string; pier: string }\n`;
const BOATS = `[{ berth: 4, name: 'Tern', pier: 'a' }, { berth: 7, name: 'Skua', pier: 'b' }, { berth: 4, name: 'Auk', pier: 'b' }]`;

/** The body of a function that is given some boats, two of them at one berth, and the berths 4, 9, 7 and 4. */
function running(body: string): string {
  return `${TYPES}function run(boats: Boat[], berths: number[]) {
  ${body}
}
console.log(String(run(${BOATS}, [4, 9, 7, 4])));`;
}

const forEachBerth = (expression: string, mark = ''): string =>
  running(`return berths.map((berth) => ${expression});${mark}`);

const SEARCHES: readonly (readonly [search: string, advice: string, prints: string])[] = [
  ['boats.some((boat) => boat.berth === berth)', 'Build a Set', 'true,false,true,true'],
  ['boats.every((boat) => boat.berth !== berth)', 'Build a Set', 'false,true,false,false'],
  ['boats.map((boat) => boat.berth).includes(berth)', 'Build a Set', 'true,false,true,true'],
  ['!boats.find(({ berth: own }) => own === berth)', 'Build a Set', 'false,true,false,false'],
  ['boats.find((boat) => boat.berth === berth)?.name', 'each key to its element', 'Tern,,Skua,Tern'],
  ['boats.findLast((boat) => berth === boat.berth)?.name', 'each key to its element', 'Auk,,Skua,Auk'],
  ['boats.find((boat) => `#${boat.berth}` === `#${berth}`)?.name', 'each key to its element', 'Tern,,Skua,Tern'],
  ['boats.slice().find((boat) => boat.berth === berth)?.name', 'each key to its element', 'Tern,,Skua,Tern'],
  ['boats.findIndex((boat) => boat.berth === berth) + 1', 'each key to its position', '1,0,2,1'],
  ['berths.indexOf(berth)', 'each key to its position', '0,1,2,0'],
  ['boats.filter((boat) => boat.berth === berth).length', 'each key to its elements', '2,0,1,2'],
  ['boats.filter((boat) => boat.berth === berth).pop()?.name', 'each key to its elements', 'Auk,,Skua,Auk'],
];

testRule('no-search-in-loop', {
  valid: {
    'a filter by kinds': `
      export class Grid { shown: string[] = []; rows: { type: string }[] = [];
        rest() { return this.rows.filter((row) => this.shown.includes(row.type)); } }`,
    'one search': running('return boats.find((boat) => boat.berth === berths[0]);'),
    'a literal list': forEachBerth('[4, 7].includes(berth)'),
    'a constant list from another file': {
      'main.ts': `import { reserved } from './berths.js';\nexport const free = (all: number[]) => all.filter((n) => !reserved.includes(n));`,
      'berths.ts': 'export const reserved = [4, 7].map((n) => n * 10);',
    },
    'the values of an enum': `enum Pier { A = 'a' }
      export const known = (all: Pier[]) => all.filter((pier) => Object.values(Pier).includes(pier));`,
    'a loop over a literal list': running('return [4, 7].map((berth) => boats.find((boat) => boat.berth === berth));'),
    'a loop that counts to a small constant': running(
      'for (let n = 0; n < 8; n++) console.log(boats.find((boat) => boat.berth === n));',
    ),
    'a loop that never comes round': running('for (const n of berths) return boats.find((boat) => boat.berth === n);'),
    'a search of a string': `export const used = (text: string, words: string[]) => words.filter((word) => text.includes(word));`,
    'a search of what may be a string': {
      'main.js': `export const used = (text, words) => words.filter((word) => text.includes(word));`,
    },
    "each item's own list": `export const tagged = (posts: { tags: string[]; main: string }[]) =>
      posts.filter((post) => post.tags.includes(post.main));`,
    'two lists of one record': `export const kept = (orders: { lines: string[]; returned: string[] }[]) =>
      orders.map((order) => order.lines.filter((line) => !order.returned.includes(line)));`,
    'a needle that never changes': forEachBerth('boats.find((boat) => boat.berth === 4)'),
    'a range': forEachBerth('boats.find((boat) => boat.berth > berth)'),
    'a key that depends on the round': forEachBerth('boats.find((boat) => boat.berth % berth === berth - 1)'),
    'a list that is replaced in each round': running(`
      for (const berth of berths) { boats = boats.slice(1); console.log(boats.find((boat) => boat.berth === berth)); }`),
    'a filter that may be left out': `export const shown = (all: string[], only: string[]) =>
      all.filter((name) => !only.length || only.includes(name));`,
    'the arguments of a call': `export const omit = (all: string[], ...names: string[]) => all.filter((name) => !names.includes(name));`,
    'a loop that waits in each round': `${TYPES}export async function bill(boats: Boat[], berths: number[]) {
      for (const berth of berths) await fetch(String(boats.find((boat) => boat.berth === berth)));
    }`,
    'a list that is drawn': {
      'main.tsx': `export const List = (all: string[], on: string[]) => all.map((name) => <li hidden={on.includes(name)} />);`,
    },
    'a list of kinds from elsewhere': `declare function kindsOf(user: string): string[];
      export function visible(all: string[], user: string) {
        const kinds = kindsOf(user);
        return all.filter((kind) => kinds.includes(kind));
      }`,
    'a bundle': { 'main.min.js': `export const f = (a, b) => a.map((n) => b.find((e) => e.id === n));` },
    'a loop that changes the keys': running(`for (const berth of berths) {
        const boat = boats.find((each) => each.berth === berth);
        if (boat) boat.berth++;
      }`),
    'a search behind two other conditions': forEachBerth(
      'berth > 8 && berth < 10 && boats.find((boat) => boat.berth === berth)',
    ),
    'a search for a free name': `export function free(taken: string[], name: string) {
      while (taken.includes(name)) name += '_';
      return name;
    }`,
    'the path of a recursion': `export function depth(links: Record<string, string[]>, at: string, path: string[]): number {
      const next = links[at].filter((to) => !path.includes(to));
      return Math.max(0, ...next.map((to) => 1 + depth(links, to, [...path, at])));
    }`,
    'positions that shift': running(`
      for (const berth of berths) boats.splice(boats.findIndex((boat) => boat.berth === berth), 1);`),
    'a test': { 'main.test.ts': forEachBerth('boats.find((boat) => boat.berth === berth)') },
    'duplicates, which have their own rule': running(`
      const out: number[] = [];
      for (const berth of berths) if (!out.includes(berth)) out.push(berth);
      return berths.filter((berth, i) => berths.indexOf(berth) === i);`),
    'a copy of a set, which has its own rule': `export const both = (all: string[], tags: Set<string>) =>
      all.filter((tag) => [...tags].includes(tag));`,
  },
  invalid: {
    'one list less another, written as a loop': `
      declare function list(): string[];
      export function rest() {
        const [paths, matches] = [list(), list()];
        const result = new Set<string>();
        for (const path of paths) {
          if (!matches.includes(path)) result.add(path); // BUG
        }
        return result;
      }`,
    'a numbering that returns its search': `
      export class Book {
        strings: string[] = [];
        numberOf(text: string) {
          if (this.strings.indexOf(text) < 0) this.strings.push(text);
          return this.strings.indexOf(text); // BUG
        }
      }`,
    'a filter that searches one input twice': `
      export function edgesOf(nodes: { id: string }[], edges: { from: string; to: string }[]) {
        const ids = nodes.map((node) => node.id);
        return edges.filter((edge) => ids.includes(edge.from) || ids.includes(edge.to)); // BUG
      }`,
    'one list less another': `
      export class Grid { selected: number[] = []; rows: { id: number }[] = [];
        rest() { return this.rows.filter((row) => !this.selected.includes(row.id)); } } // BUG`,
    'a join that steps over holes': `
      export const rowsOf = (ids: number[], rows: ({ id: number } | null)[]) =>
        ids.map((id) => rows.find((row) => row && row.id === id)); // BUG`,
    'a search three calls below its loop': `
      export class Notes {
        private notes: { id: string }[] = [];
        addAll(notes: { id: string }[]) { for (const note of notes) this.add(note); }
        add(note: { id: string }) { if (!this.has(note)) this.notes.push(note); }
        has(note: { id: string }) { return this.hasId(note.id); }
        hasId(id: string) { return !!this.notes.find((each) => each.id === id); } // BUG
      }`,
    'a table that numbers what it is given': {
      code: `
      export class Slots {
        private pairs: [string, string][] = [];
        slotOf(space: string, name: string) {
          const at = this.pairs.findIndex(([a, b]) => a === space && b === name); // BUG
          if (at < 0) return this.pairs.push([space, name]) - 1;
          return at;
        }
      }`,
      message: 'for each item that it numbers',
    },
    ...Object.fromEntries(
      SEARCHES.map(([search, message, prints]): [string, Invalid] => [
        search,
        { code: forEachBerth(search, ' // BUG'), message, suggested: [prints] },
      ]),
    ),
    'one input against another, in an arrow without a block': {
      code: `const without = (all: string[], gone: string[]) => all.filter((name) => !gone.includes(name)); // BUG
        console.log(without(['a', 'b'], ['b']).join());`,
      suggested: ['a'],
    },
    'a field that is seen to be an array, in JavaScript': {
      code: {
        'main.js': `function cellsOf(zones, cells) {
            for (const zone of zones) zone.ids = zone.ids.map(Number)
            return zones.map((zone) => cells.filter((cell) => zone.ids.includes(cell))) // BUG
          }
          console.log(cellsOf([{ ids: ['1'] }, { ids: [] }], [1, 2]).join('|'))`,
      },
      suggested: ['1|'],
    },
    'a needle of a wider type than the keys': {
      code: running(`const names: (string | undefined)[] = berths.map((n) => boats[n - 4]?.name);
        return names.map((name) => boats.find((boat) => boat.name === name)?.berth); // BUG`),
      suggested: ['4,,,4'],
    },
    'a key of two fields, asked twice': {
      code: running(`return berths.map((berth, i) => {
          const pier = i > 0 ? 'b' : 'a';
          const here = boats.find((boat) => boat.berth === berth && boat.pier === pier); // BUG
          const next = boats.find((boat) => boat.berth === berth - 2 && boat.pier === pier);
          return (here ?? next)?.name;
        });`),
      message: 'Build a HashMap',
      suggested: ['Tern,Skua,Skua,Auk'],
    },
    'a test of two fields': {
      code: running(
        `return berths.map((n) => boats.some((boat) => boat.berth === n && boat.name.length === n)); // BUG`,
      ),
      message: 'Build a HashSet',
      suggested: ['true,false,false,true'],
    },
    'lists that are generated': `const odd = Array.from({ length: 5000 }, (_, n) => 2 * n + 1);
      export const even = Array.from({ length: 9999 }, (_, n) => n).filter((n) => !odd.includes(n)); // BUG`,
    'a sort comparator': {
      code: running(`
        return boats.sort((a, b) => berths.lastIndexOf(a.berth) - berths.lastIndexOf(b.berth)).map(({ name }) => name); // BUG`),
      message: 'for each comparison of the sort',
      suggested: ['Skua,Tern,Auk'],
    },
    'a grouping': {
      code: running(`const piers: { pier: string; names: string[] }[] = [];
        for (const boat of boats) {
          let group = piers.find((each) => each.pier === boat.pier); // BUG
          if (!group) {
            group = { pier: boat.pier, names: [] };
            piers.push(group);
          }
          group.names.push(boat.name);
        }
        return piers.map(({ names }) => names.join('+'));`),
      message: 'Keep a Map from each key to its element as the array grows',
      suggested: ['Tern,Skua+Auk'],
    },
    'a grouping that pushes a literal, in a branch without braces': {
      code: running(`const piers: { pier: string; count: number }[] = [];
        boats.forEach(({ pier }) => {
          const group = piers.find((each) => each.pier === pier); // BUG
          if (!group) piers.push({ pier, count: 1 });
          else group.count++;
        });
        return piers.map(({ count }) => count);`),
      suggested: ['1,2'],
    },
    'a numbering': {
      code: running(`const known: number[] = [];
        return berths.map((berth) => {
          let at = known.indexOf(berth); // BUG
          if (at < 0) {
            at = known.length;
            known.push(berth);
          }
          return at;
        });`),
      suggested: ['0,1,2,0'],
    },
    'an upsert into a field': {
      code: `${TYPES}class Harbour {
          boats: Boat[] = [];
          moor(arrivals: Boat[]) {
            for (const boat of arrivals) {
              const at = this.boats.findIndex((other) => other.berth === boat.berth); // BUG
              if (at >= 0) this.boats[at] = boat;
              else this.boats.push(boat);
            }
          }
        }
        const harbour = new Harbour();
        harbour.moor(${BOATS});
        harbour.moor([{ berth: 7, name: 'Puffin', pier: 'b' }]);
        console.log(harbour.boats.map(({ name }) => name).join());`,
      suggested: ['Auk,Puffin'],
    },
    'the values of a dictionary': {
      code: running(`const byName = Object.fromEntries(boats.map((boat) => [boat.name, boat]));
        return berths.map((berth) => Object.values(byName).find((boat) => boat.berth === berth)?.name); // BUG`),
      suggested: ['Tern,,Skua,Tern'],
    },
    'a list that may be missing, without a suggestion': {
      code: `${TYPES}export const names = (berths: number[], boats?: Boat[]) =>
        berths.map((berth) => boats && boats.find((boat) => boat.berth === berth)); // BUG`,
      suggested: [],
    },
    'a join by two loops, without a suggestion': {
      code: running(`for (const berth of berths) {
          for (const boat of boats) if (boat.berth === berth) console.log(boat.name); // BUG
        }`),
      suggested: [],
    },
    'a tree that a recursion builds': {
      code: `interface Row { id: number; parent: number }
        export function size(rows: Row[], id: number): number {
          const children = rows.filter((row) => row.parent === id); // BUG
          return children.reduce((sum, child) => sum + size(rows, child.id), 1);
        }`,
      message: 'in each call of the recursion',
    },
    'a method that a loop calls': {
      code: `${TYPES}export class Harbour {
          constructor(private boats: Boat[]) {}
          at(berth: number) { return this.boats.find((boat) => boat.berth === berth); } // BUG
          names(berths: number[]) { return berths.map((berth) => this.at(berth)?.name); }
        }`,
      message: 'the loop at main.ts:5',
    },
    'the open list of a graph search': `export function reach(links: number[][]) {
      const open = [0];
      while (open.length > 0) {
        for (const next of links[open.shift()!]) if (!open.includes(next)) open.push(next); // BUG
      }
    }`,
    "lodash's find by example": {
      code: {
        'main.js': `import _ from 'lodash';
          export const owners = (boats, people) => _.map(boats, (boat) => _.find(people, { id: boat.owner })); // BUG`,
      },
    },
  },
});
