import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../src/project/encoding.js';

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

test.each([
  ['utf8', false, Buffer.from('let é = 1;')],
  ['utf8', true, Buffer.from('\ufefflet é = 1;')],
  ['utf16le', true, Buffer.from('\ufefflet é = 1;', 'utf16le')],
  ['utf16le', false, Buffer.from('let é = 1;', 'utf16le')],
  ['utf16be', true, utf16be('\ufefflet é = 1;')],
  ['utf16be', false, utf16be('let é = 1;')],
  ['legacy', false, Buffer.from('let é = 1;', 'latin1')],
])('%s is recognised (byte-order mark: %s)', (charset, bom, bytes) => {
  expect(decode(bytes)).toEqual({ kind: 'text', text: 'let é = 1;', encoding: { charset, bom } });
});

test('whatever is accepted as text is written back byte for byte', () => {
  const prefix = fc.constantFrom(
    [],
    [0xef, 0xbb, 0xbf],
    [0xff, 0xfe],
    [0xfe, 0xff],
    [0xef, 0xbb, 0xbf, 0xef, 0xbb, 0xbf],
  );
  const roundTrips = (start: readonly number[], rest: Uint8Array) => {
    const bytes = Buffer.from([...start, ...rest]);
    const content = decode(bytes);
    fc.pre(content.kind === 'text');
    return bytes.equals(encode(content.text, content.encoding));
  };
  fc.assert(fc.property(prefix, fc.uint8Array({ maxLength: 40 }), roundTrips), { seed: 1, numRuns: 3000 });
});

test('a NUL inside a string does not make a file binary', () => {
  expect(decode(Buffer.from('const key = a + "\0" + b;'))).toMatchObject({ kind: 'text' });
});

test.each([
  ['binary', Buffer.from(Array.from({ length: 2000 }, (_, index) => (index * 37) % 256))],
  ['binary', Buffer.alloc(2000)],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
  ['odd number of bytes', Buffer.from([0xff, 0xfe, 0x61, 0, 0x62])],
])('a refusal names its cause: %s', (cause, bytes) => {
  expect(decode(bytes)).toEqual({ kind: 'refused', reason: expect.stringContaining(cause) as string });
});

test('a character that a legacy code page may lack is refused, not replaced', () => {
  expect(() => encode('"名"', { charset: 'legacy', bom: false })).toThrow('Save it as UTF-8');
});
