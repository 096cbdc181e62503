import { expect, test } from 'vitest';
import { MAX_NESTING } from '../../src/project/parse.js';
import { bug, UserProject } from '../support/user-project.js';
import { engineIn, linesOf } from './places.js';

/** Code that nests by about so many levels of the syntax tree. */
const shapes: Record<string, (levels: number) => string> = {
  parentheses: (levels) => `x = ${'('.repeat(levels)}1${')'.repeat(levels)};`,
  arrays: (levels) => `x = ${'['.repeat(levels)}${']'.repeat(levels)};`,
  objects: (levels) => `x = ${'{ a: '.repeat(levels / 2)}1${'}'.repeat(levels / 2)};`,
  calls: (levels) => `${'f('.repeat(levels)}1${')'.repeat(levels)};`,
  arrows: (levels) => `x = ${'() => '.repeat(levels)}1;`,
  blocks: (levels) => `${'{'.repeat(levels)}${'}'.repeat(levels)}`,
  elements: (levels) => `x = ${'<a>'.repeat(levels)}${'</a>'.repeat(levels)};`,
  'a sum': (levels) => `x = ${'a + '.repeat(levels * 4)}a;`,
  'a chain of calls': (levels) => `a${'.b()'.repeat(levels * 2)};`,
  'else if': (levels) => `${'if (a) {} else '.repeat(levels * 4)}{}`,
};

test.each(Object.entries(shapes))('%s may nest up to the limit, and past it only that file is refused', (_, shape) => {
  const engine = engineIn(
    new UserProject({
      'deepest.js': bug + shape(100_000),
      'deeper.js': bug + shape(MAX_NESTING + 10),
      'deep.js': bug + shape(MAX_NESTING - 10),
    }),
  );
  const refusal = `This file was not linted: it nests deeper than the limit of ${String(MAX_NESTING)} levels.`;
  expect(['deepest.js', 'deeper.js', 'deep.js'].map((name) => linesOf(engine, name))).toEqual([
    [refusal],
    [refusal],
    [3],
  ]);
});

test('huge, binary and unparsable files are refused one by one, even where another file imports them', () => {
  const project = new UserProject({
    'huge.js': bug + ' '.repeat(8 * 1024 * 1024),
    'video.ts': Buffer.from(
      Array.from({ length: 188 * 20 }, (_, index) => (index % 188 === 0 ? 0x47 : (index * 7) % 256)),
    ),
    'broken.ts': `${bug}const = ;\n`,
    'main.ts': `${bug}import './huge.js';\nimport './video';\nimport './broken';\n`,
  });
  const engine = engineIn(project);
  expect(['huge.js', 'video.ts', 'broken.ts', 'main.ts'].map((name) => linesOf(engine, name))).toEqual([
    ['This file was not linted: it is larger than the limit of 8 MiB.'],
    ['This file was not linted: it is binary.'],
    [expect.stringMatching(/^Parsing error: /)],
    [3],
  ]);
  expect(engine.lintFile('broken.ts').messages).toMatchObject([{ line: 4, column: 7 }]);
});
