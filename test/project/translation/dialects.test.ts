import { expect, test } from 'vitest';
import { engineIn } from '../../engine/places.js';
import { bug, UserProject } from '../../support/user-project.js';
import { fixed, markReports, projectOf } from './components.js';

const flow = `// @flow
import type { Cell } from './cell';
opaque type Id: string = string;
const label = ('😀': any);
const id = <T>(x: T)
  : T => x;
const seen: Set<{| +x: number |}> = new Set<Cell>();
seen.add({ x: 1 });
console.log((seen.has(«{ x: 1 }»): boolean));
`;

test('Flow is linted at its own offsets, with or without a pragma', () => {
  const files = { 'a.js': flow, 'b.js': flow.replace('@flow', '').replaceAll('\n', '\r\n') };
  expect(markReports(files)).toEqual(files);
});

test('a fix to Flow keeps its types and its pragma', () => {
  const output = fixed({ 'a.js': flow }) ?? '';
  expect(output.startsWith('// @flow\n')).toBe(true);
  expect(output.replace(/import \{ HashSet.*\n+/, '')).toBe(
    flow.replace(/[«»]/g, '').replace('new Set', 'new HashSet'),
  );
});

test('Flow that is more than types is skipped with one line that names Flow, and fails no run', () => {
  const { status, stderr } = UserProject.linked({ 'a.js': '// @flow\ncomponent A(b: string) { return b; }\n' }).lint(
    'a.js',
  );
  expect({ status, lines: stderr.trim().split('\n') }).toEqual({
    status: 0,
    lines: [expect.stringMatching(/a\.js was skipped: .*Flow/)],
  });
});

test('JavaScript that is broken in any dialect gets its parsing error', () => {
  expect(engineIn(projectOf({ 'a.js': '\nconst a = ;' })).lintFile('a.js').messages).toMatchObject([
    { fatal: true, line: 2 },
  ]);
});

test.for(['a.js', 'a.ts'])('%s may import in the source and defer phases', (name) => {
  const imports =
    "import source wasm from './a.wasm';\nimport defer * as b from 'b';\nawait import.source('./c.wasm');\n";
  const files = { [name]: imports + bug.replace('has({ x: 1 })', 'has(«{ x: 1 }»)') };
  expect(markReports(files)).toEqual(files);
});
