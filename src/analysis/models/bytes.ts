import { each, type Summary, within } from './table.js';

const TYPED_ARRAYS = 'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64'.replace(
  /\w+/g,
  '$&Array',
);

/** What follows `read` or `write` in the names of a buffer's methods. */
const NUMBER_FORMATS = [
  'Int8 UInt8 Uint8',
  'Int Int16 Int32 BigInt64 Float Double'.replace(/\w+/g, '$&LE $&BE'),
  'UInt UInt16 UInt32 BigUInt64 Uint Uint16 Uint32 BigUint64'.replace(/\w+/g, '$&LE $&BE'),
].join(' ');

const MAPPED: Summary = { returns: 'Bytes', flows: ['0[] > 1(0)', 'text > 1(1)', '2 > other', 'text > ret[]'] };

export const BYTE_FUNCTIONS: Record<string, Summary> = {
  ...each('Buffer.from Buffer.concat', { returns: 'Bytes' }),
  ...within('Uint8Array', { ...each('from of', { returns: 'Bytes' }), ...each('from/2 from/3', MAPPED) }),
  ...each(`Buffer.alloc Buffer.allocUnsafe ${TYPED_ARRAYS}`, { returns: 'Memory' }),
  ...each('Buffer.isBuffer Buffer.compare Buffer.byteLength ArrayBuffer.isView', {}),
  TextEncoder: { returns: 'TextEncoder' },
  ...each('createHash createHmac', { returns: 'Digester' }),
};

/** The methods of buffers and typed arrays. Their searches compare numbers and bytes, never references. */
export const BYTE_METHODS: Record<string, Summary> = {
  ...each('slice subarray', { returns: 'Bytes' }),
  ...each('fill reverse copyWithin swap16 swap32 swap64', { mutates: true, flows: ['this > ret'] }),
  sort: { mutates: true, flows: ['this > ret', 'text > 0(0)', 'text > 0(1)'] },
  ...each(`set write ${NUMBER_FORMATS.replace(/\w+/g, 'write$&')}`, { mutates: true }),
  copy: { flows: ['text > 0[]'], isImpure: true },
  ...each(`includes indexOf lastIndexOf at join compare ${NUMBER_FORMATS.replace(/\w+/g, 'read$&')}`, {}),
};

/** Whether a method of bytes gives a view of the same memory. A Buffer's `slice` does. */
export function sharesMemory(method: string | undefined): boolean {
  return method === 'subarray' || method === 'slice';
}
