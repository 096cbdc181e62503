// The value types of other packages that `Hash.structural` knows. Each is recognised by its members, since the library
// imports no package, and a program may hold several copies of one.

/** What the types below have between them. */
interface Members {
  readonly [key: PropertyKey]: unknown;
  readonly s: number;
  readonly multihash: { readonly bytes?: unknown };
  toString(radix?: number): string;
  valueOf(): number;
  toHexString(): string;
  toBytes(): Uint8Array;
  getLowBits(): number;
  getHighBits(): number;
}

export interface PackageType {
  /** The members that mark it. */
  readonly marks: readonly PropertyKey[];
  /** Plain data that is equal for equal values. `NaN` stands for an invalid value, which equals only itself. */
  readonly key: (value: Members) => unknown;
  /** The method that decides equality. Without one, the keys do. */
  readonly method?: PropertyKey;
  readonly tag?: string;
}

type Key = PackageType['key'];

/** A type that has `equals`. Its key need not tell all values apart. */
function withEquals(marks: string, key: Key): PackageType {
  return { marks: marks.split(' '), key, method: 'equals' };
}

/** A type that is compared by its key. The first mark is a member of its own prototype, which a subclass would lack. */
function byKey(marks: string, key: Key): PackageType {
  return { marks: marks.split(' '), key };
}

function effect(method: PropertyKey, hash: PropertyKey): PackageType {
  return { marks: [method, hash], key: (value) => (value[hash] as () => number)(), method };
}

/** Sign, exponent and digits. Their text would depend on the settings of each number's constructor. */
function decimal(value: Members): unknown {
  const digits = (value.d ?? value.c) as number[] | null | undefined;
  if (!digits) return value.s * Infinity;
  return digits[0] ? [value.s, value.e, digits] : 0;
}

function listTypes(): PackageType[] {
  const time: Key = (value) => value.valueOf();
  const text: Key = (value) => value.toString();
  const hex: Key = (value) => value.toHexString();
  const bytes: Key = (value) => value.toBytes();
  const multihash: Key = (value) => value.multihash.bytes ?? value.multihash;
  const units = 'years quarters months weeks days hours minutes seconds milliseconds'.split(' ');

  // An alias of a time zone changes the text of a ZonedDateTime, but not its equality.
  const temporal = 'Instant ZonedDateTime PlainDate PlainTime PlainDateTime PlainYearMonth PlainMonthDay'
    .split(' ')
    .map((name): PackageType => ({
      ...withEquals('toJSON', (value) => value.epochNanoseconds ?? value.toString()),
      tag: `Temporal.${name}`,
    }));

  return temporal.concat(
    withEquals('_bsontype getTimestamp', hex), // ObjectId
    withEquals('_bsontype toBinary', hex), // UUID
    withEquals('getLowBits getHighBits', (long) => [long.getLowBits(), long.getHighBits()]),
    withEquals('isLuxonDateTime', time),
    withEquals('isLuxonDuration', (duration) => (duration.isValid ? units.map((unit) => duration[unit]) : NaN)),
    withEquals('isLuxonInterval', ({ start, end }) => (start ? [Number(start), Number(end)] : NaN)),
    byKey('isSame $d $utils', time), // dayjs
    byKey('isSame _isAMomentObject', time),
    withEquals('s e d toSignificantDigits', decimal), // decimal.js and decimal.js-light
    byKey('eq s e c _isBigNumber', decimal), // bignumber.js
    byKey('eq s e c toExponential', decimal), // big.js
    byKey('eq _hex _isBigNumber', hex), // ethers
    byKey('eq words ucmp toRed', (number) => number.toString(16)), // bn.js
    byKey('fsPath authority fragment with', text), // the Uri of VS Code
    withEquals('_bn toBase58 toBytes', bytes), // Solana's PublicKey
    withEquals('multihash toV0 toV1', multihash), // CID
    withEquals('multihash toCID publicKey', multihash), // libp2p's PeerId
    withEquals('_idB58String toBytes', bytes), // peer-id
    effect(Symbol.for('effect/Equal'), Symbol.for('effect/Hash')),
    effect('~effect/Equal', '~effect/Hash'),
  );
}

const TYPES = /* @__PURE__ */ listTypes();
const typeByPrototype = /* @__PURE__ */ new WeakMap<object, PackageType | null>();

function recognise(value: object, prototype: object): PackageType | undefined {
  // A class that adds or overrides `equals` has an equality of its own, with which the key may disagree.
  let definitions = 0;
  for (let owner: unknown = value; owner; owner = Object.getPrototypeOf(owner)) {
    if (Object.hasOwn(owner, 'equals')) definitions++;
  }
  return TYPES.find(
    ({ marks, method, tag }) =>
      definitions === (method === 'equals' ? 1 : 0) &&
      marks.every((mark) => mark in value) &&
      (method ? method in prototype : Object.hasOwn(prototype, marks[0] as string)) &&
      (!tag || (value as Members)[Symbol.toStringTag] === tag),
  );
}

/** The first object of a class decides for all, so that a key's hash never changes. */
export function packageTypeOf(value: object): PackageType | null {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype) return null;
  let type = typeByPrototype.get(prototype);
  if (type === undefined) typeByPrototype.set(prototype, (type = recognise(value, prototype) ?? null));
  return type;
}

/** The key of a value that has a package type. */
export function keyOf(value: object): unknown {
  try {
    return (packageTypeOf(value) as PackageType).key(value as Members);
  } catch (error) {
    // A Uri keeps its text on itself, and an effect value its hash, so a frozen one cannot give them.
    if (Object.isExtensible(value)) throw error;
    return NaN;
  }
}
