import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mergeFix } from '../../src/cli/staged/merge.js';

const merge = (staged: string, fixed: string, working: string): string | undefined =>
  mergeFix(Buffer.from(staged), Buffer.from(fixed), Buffer.from(working))?.toString();

describe('merging a fix into a working copy', () => {
  test.each([
    ['keeps an edit on the next line', 'a\nb\n', 'A\nb\n', 'a\nB\n', 'A\nB\n'],
    ['puts an import below a new shebang', 'a\n', 'import\na\n', '#!\na\n', '#!\nimport\na\n'],
    ['keeps a line added above a line that gains an import', 'a\n', 'import\nA\n', 'new\na\n', 'new\nimport\nA\n'],
    ['does not repeat a fix that the user has made', 'a\nb\n', 'A\nb\n', 'A\nB\n', 'A\nB\n'],
    ['takes on CRLF', 'a\nb\n', 'A\nb\n', 'a\r\nB\r\n', 'A\r\nB\r\n'],
    ['takes on LF', 'a\r\nb\r\n', 'A\r\nb\r\n', 'a\nB\n', 'A\nB\n'],
    ['keeps mixed line ends', 'a\r\nb\n', 'A\r\nb\n', 'a\r\nB\n', 'A\r\nB\n'],
    ['keeps a deletion', 'a\nb\nc\n', 'A\nb\nc\n', 'a\nb\n', 'A\nb\n'],
    ['refuses two changes to one line', 'a\n', 'A\n', 'a // why\n', undefined],
    ['refuses to bring back a deleted line', 'a\nb\n', 'A\nb\n', 'b\n', undefined],
  ])('%s', (_, staged, fixed, working, merged) => {
    expect(merge(staged, fixed, working)).toBe(merged);
  });

  test('keeps every change of both sides when they change different lines', () => {
    const owners = fc.array(fc.constantFrom('nobody', 'fix', 'user'), { minLength: 1 });
    fc.assert(
      fc.property(owners, (lines) => {
        const text = (...changed: string[]): string =>
          lines.map((owner, at) => `${String(at)} ${changed.includes(owner) ? owner : 'é'}\r\n`).join('');
        expect(merge(text(), text('fix'), text('user'))).toBe(text('fix', 'user'));
      }),
      { seed: 1 },
    );
  });
});
