import { testRule } from './harness.js';

testRule('no-fresh-object-search', {
  valid: {
    'a subclass of Array that has its own search': `
      class Path extends Array<number[]> {
        override includes([x]: number[]) { return this.some(([other]) => other === x); }
      }
      export const crosses = (path: number[][]) => path.includes([0]);
      new Path([0]).includes([0]);
      new Path([0]).filter(Boolean).includes([0]);`,
    'an element that a callback looks for in the whole list': `
      [1, 2].map((x) => ({ x })).filter((item, index, all) => all.indexOf(item) === index);`,
    'an element that a callback looks for in its list': `
      const tabs = [{ id: 1 }, { id: 2 }];
      tabs.forEach((tab) => tabs.indexOf(tab));`,
    strings: `['a'].includes('a'); 'abc'.indexOf('b');`,
    'an element of the array': `const minor = [0, 3]; [[0, 4], minor].indexOf(minor);`,
    'an object that was pushed before': `
      const queue: object[] = [];
      function add(id: number) { const job = { id }; queue.push(job); return queue.indexOf(job); }
      add(1);`,
    'a method of the same name on another class': `
      class Range { includes(_: { x: number }) { return true; } }
      new Range().includes({ x: 1 });`,
    'a receiver that is no array by its type': `
      export const covers = (area: { includes(point: object): boolean }) => area.includes({ x: 1 });`,
  },
  invalid: {
    includes: {
      code: `const cells = [{ x: 1 }];\nconsole.log(cells.includes({ x: 1 })); // BUG`,
      message: 'This search never matches',
      fixed: 'true',
    },
    'indexOf, with the index kept': {
      code: `const each = [[0, 4], [0, 3]];\nconsole.log(each.indexOf([0, 3])); // BUG`,
      fixed: '1',
    },
    'an object that a caller makes': {
      code: `const recent: { city: string }[] = [];
        function remember(search: { city: string }) { if (!recent.includes(search)) recent.push(search); } // BUG
        for (const city of ['a', 'a']) remember({ city });
        console.log(recent.length);`,
      fixed: '1',
    },
    'an object from a call, which is made once': {
      code: `const day = (n: number) => new Date(n);\nconsole.log([day(1), day(2)].lastIndexOf(day(2))); // BUG`,
      fixed: '1',
      contains: 'const wanted = day(2);',
    },
    'an object with a side effect, with neither': {
      code: `let n = 0;\nconst next = () => ({ n: ++n });\nconsole.log([{ n: 1 }].indexOf(next())); // BUG`,
      message: 'put the key in a constant first',
      suggested: [],
    },
    'a class with `equals`, which needs no import': {
      code: `class Id { constructor(private hex: string) {} equals(other: Id) { return this.hex === other.hex; } }
        const ids: Id[] = [new Id('a'), new Id('b')];
        const wanted = new Id('b');
        console.log(ids.indexOf(wanted)); // BUG`,
      fixed: '1',
      contains: 'ids.findIndex((each) => each.equals(wanted))',
    },
    'a start index, with neither': { code: `[[1], [1]].indexOf([1], 1); // BUG`, suggested: [] },
    'an array that only its type tells of': `export const hasOrigin = (path: number[][]) => path.includes([0, 0]); // BUG`,
    'a function that is made in the argument': `const hooks = [() => 1];\nhooks.indexOf(() => 1); // BUG`,
  },
});
