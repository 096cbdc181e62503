import { expect, test } from 'vitest';
import { fatalMessage } from '../../src/engine/messages.js';
import type { FileEdit, FileResult } from '../../src/engine/result.js';
import { Suggester } from '../../src/engine/suggestions.js';
import { Files } from '../../src/project/files.js';
import { UserProject } from '../support/user-project.js';

function setUp(editable: readonly string[]) {
  const project = new UserProject({ a: 'a', b: 'b' });
  const files = new Files();
  const warnings: string[] = [];
  const host = {
    files,
    lintFile: (filePath: string): FileResult => ({ filePath, messages: [], suppressed: [] }),
    parses: (realPath: string) => !files.textOf(realPath)?.includes('('),
    warn: (warning: string) => warnings.push(warning),
  };
  const suggester = new Suggester(
    host,
    editable.map((name) => [name, project.path(name)]),
  );
  const span = fatalMessage('');
  const report = (filePath: string, prefixes: Record<string, string>): FileResult => {
    const edits = Object.entries(prefixes).map(([name, text]): FileEdit => ({
      ...span,
      filePath: name,
      range: [0, 0],
      text,
    }));
    return {
      filePath,
      messages: [{ ...span, ruleId: 'rule', suggestions: [{ messageId: '', desc: '', edits }] }],
      suppressed: [],
    };
  };
  return { suggester, report, warnings, texts: () => ['a', 'b'].map((name) => files.textOf(project.path(name))) };
}

test('a suggestion that spans files goes into all of them, or into none if one is not linted', () => {
  for (const [editable, expected] of [
    [
      ['a', 'b'],
      ['1a', '2b'],
    ],
    [['a'], ['a', 'b']],
  ] as const) {
    const { suggester, report, texts } = setUp(editable);
    suggester.apply([report('a', { a: '1', b: '2' })]);
    expect(texts()).toEqual(expected);
  }
});

test('a report that outlives its suggestion gets it once', () => {
  const { suggester, report, texts } = setUp(['a']);
  expect([1, 2].map(() => suggester.apply([report('a', { a: '1' })]))).toEqual([true, false]);
  expect(texts()).toEqual(['1a', 'b']);
});

test('a suggestion whose result would not parse is dropped, and the others stay', () => {
  const { suggester, report, texts, warnings } = setUp(['a', 'b']);
  suggester.apply([report('a', { a: '(' }), report('b', { b: '2' })]);
  expect(texts()).toEqual(['a', '2b']);
  expect(warnings).toEqual([expect.stringContaining('would not parse')]);
});
