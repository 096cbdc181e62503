import { isUtf8 } from 'node:buffer';
import { UserError } from './user-error.js';

export interface Encoding {
  /** `legacy` is any code page that extends ASCII. It is read as Windows-1252, which gives every byte back unchanged. */
  readonly charset: 'utf8' | 'utf16le' | 'utf16be' | 'legacy';
  readonly bom: boolean;
}

/** A file's text without its byte-order mark, or the reason why it has none that we can use. */
export type Content =
  | { readonly kind: 'text'; readonly text: string; readonly encoding: Encoding }
  | {
      readonly kind: 'refused';
      readonly reason: string;
      /** The start of a file that is too large, by which a bundle can still be recognised. */
      readonly head?: string;
    };

export const PLAIN_UTF8: Encoding = { charset: 'utf8', bom: false };

const UTF8_BOM = [0xef, 0xbb, 0xbf];
const BOMS = { utf8: UTF8_BOM, legacy: UTF8_BOM, utf16le: [0xff, 0xfe], utf16be: [0xfe, 0xff] };
const UTF32_BOMS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];
const SAMPLE_LENGTH = 1024;

/** Bytes 0x80 to 0x9F in Windows-1252. The other bytes are their own code points. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decode(content: Uint8Array): Content {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (UTF32_BOMS.some((bom) => startsWith(bytes, bom))) {
    return { kind: 'refused', reason: 'it is in UTF-32. Save it as UTF-8' };
  }
  const charset = utf16Flavour(bytes) ?? (isUtf8(bytes) ? 'utf8' : 'legacy');
  if (charset.startsWith('utf16') && bytes.length % 2 === 1) {
    return { kind: 'refused', reason: 'it starts as UTF-16, but has an odd number of bytes' };
  }
  const bom = startsWith(bytes, BOMS[charset]);
  const text = decodeAs(charset, bytes.subarray(bom ? BOMS[charset].length : 0));
  return isBinary(text)
    ? { kind: 'refused', reason: 'it is binary' }
    : { kind: 'text', text, encoding: { charset, bom } };
}

/** The inverse of `decode`: text that was not edited gets exactly the bytes that it was read from. */
export function encode(text: string, { charset, bom }: Encoding): Uint8Array {
  return Buffer.concat([Buffer.from(bom ? BOMS[charset] : []), encodeAs(charset, text)]);
}

function decodeAs(charset: Encoding['charset'], bytes: Buffer): string {
  switch (charset) {
    case 'utf8':
    case 'utf16le':
      return bytes.toString(charset);
    case 'utf16be':
      return Buffer.from(bytes).swap16().toString('utf16le');
    case 'legacy':
      return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  }
}

function encodeAs(charset: Encoding['charset'], text: string): Buffer {
  switch (charset) {
    case 'utf8':
    case 'utf16le':
      return Buffer.from(text, charset);
    case 'utf16be':
      return Buffer.from(text, 'utf16le').swap16();
    case 'legacy':
      return Buffer.from(text.replace(/[\u0100-\uffff]/g, toLegacyByte), 'latin1');
  }
}

function toLegacyByte(character: string): string {
  const index = WINDOWS_1252.indexOf(character);
  if (index < 0) throw new UserError(`it is in a legacy code page that may lack "${character}". Save it as UTF-8`);
  return String.fromCharCode(0x80 + index);
}

/** Source code is mostly ASCII, so UTF-16 without a mark shows as a zero in every other byte. */
function utf16Flavour(bytes: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (startsWith(bytes, BOMS.utf16le)) return 'utf16le';
  if (startsWith(bytes, BOMS.utf16be)) return 'utf16be';
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8) return undefined;
  if (odd > even * 8) return 'utf16le';
  return even > odd * 8 ? 'utf16be' : undefined;
}

/** A few control characters do not make a file binary: people do type a NUL into a string, to separate key parts. */
function isBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_LENGTH);
  let controls = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x09 || (code > 0x0d && code < 0x1b)) controls++;
  }
  return controls > Math.max(4, length / 32);
}

function startsWith(bytes: Buffer, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
