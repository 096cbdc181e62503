import fs from 'node:fs';
import path from 'node:path';
import { alternate, COMMAND, printTable, runOnce } from './measure.js';

const ROUNDS = 3;

const times = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

const collection = (n) => `
const seen${n} = new Set<{ x: number }>();
export function visit${n}(x: number): boolean {
  if (seen${n}.has({ x })) return false;
  seen${n}.add({ x });
  return true;
}`;

/** For each way to grow, the smaller size and the files of a project of a given size. Each project holds bugs. */
const DIMENSIONS = {
  files: [
    300,
    (size) => ({
      'point.ts': 'export const point = (x: number) => ({ x });',
      ...Object.fromEntries(
        Array.from({ length: size }, (_, n) => [
          `file${n}.ts`,
          `import { point } from './point.js';${collection(n).replaceAll('({ x })', '(point(x))')}`,
        ]),
      ),
    }),
  ],
  'collections per file': [300, (size) => ({ 'main.ts': times(size, collection) })],
  'uses per collection': [
    1000,
    (size) => ({
      'main.ts': `const seen = new Set<{ x: number }>();\n${times(size, (n) => (n % 2 ? `console.log(seen.has({ x: ${n} }));` : `seen.add({ x: ${n} });`))}`,
    }),
  ],
  'lookups of values': [
    300,
    (size) => ({
      'main.ts': times(
        size,
        (n) =>
          `export const has${n} = async (load: () => Promise<Date[]>, text: string) => (await load()).includes(new Date(text)) || ${n};`,
      ),
    }),
  ],
  'operations with a deviant key': [
    25,
    (size) =>
      Object.fromEntries(
        Array.from({ length: 40 }, (_, table) => [
          `table${table}.ts`,
          `const users: Record<string, number> = {};
${times(size, (n) => `export const put${n} = (nick: string) => (users[nick.toLowerCase()] = ${n});`)}
export const get = (nick: string) => users[nick];`,
        ]),
      ),
  ],
  'searches in loops': [
    300,
    (size) => ({
      'package.json': '{ "type": "module", "hashset": { "preset": "strict" } }',
      'main.ts': times(
        size,
        (n) =>
          `export const join${n} = (ids: number[], rows: { id: number }[]) => ids.map((id) => rows.find((row) => row.id === id));`,
      ),
    }),
  ],
  // A hundred chains, so that the work stands out from the start-up at depths that programs have.
  'call depth': [
    10,
    (size) =>
      Object.fromEntries(
        Array.from({ length: 100 }, (_, chain) => [
          `chain${chain}.ts`,
          `${times(size, (n) => `function step${n}(set: Set<object>, key: object): boolean { return step${n + 1}(set, key); }`)}
function step${size}(set: Set<object>, key: object): boolean { return set.has(key); }
const seen = new Set<object>();
seen.add({ x: 1 });
export const found = step0(seen, { x: 1 });`,
        ]),
      ),
  ],
};

function linterOf(scratch, files) {
  const folder = fs.mkdtempSync(path.join(scratch, 'scaling-'));
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    fs.writeFileSync(path.join(folder, name), text);
  // In ESLint's JSON each fix holds all the text between its first edit and its last, which itself grows with the square.
  return () => runOnce(scratch, folder, [COMMAND, '--format', 'github']);
}

export function scaling(scratch) {
  const reports = ({ stdout }) => stdout.match(/^::\w+ title=hashset\//gm)?.length ?? 0;
  const rows = Object.entries(DIMENSIONS).map(([name, [size, generate]]) => {
    const projects = [{ 'main.ts': collection(0) }, generate(size), generate(size * 10)];
    const [startUp, small, large] = alternate(
      ROUNDS,
      projects.map((files) => linterOf(scratch, files)),
    );
    return [
      name,
      `${size} → ${size * 10}`,
      `${reports(small)} → ${reports(large)}`,
      `${small.seconds.toFixed(2)} → ${large.seconds.toFixed(2)} s`,
      (large.seconds / small.seconds).toFixed(1),
      ((large.seconds - startUp.seconds) / (small.seconds - startUp.seconds)).toFixed(1),
    ];
  });
  printTable(
    'Ten times the input',
    ['growing in', 'size', 'reports', 'wall time', 'ratio', 'ratio less start-up'],
    rows,
  );
}
