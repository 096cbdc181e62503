import type { Foreign } from '../syntax/modules.js';

/**
 * A type whose objects stand for values: two of them may be equal and not identical. It is recognised by its import, so
 * no package need be installed. In the code of `equals` and `key`, `$a` and `$b` are objects of the type.
 */
export interface ValueType {
  /** As a message calls it. */
  readonly name: string;
  /** Its import specifiers. A global has the empty one. */
  readonly modules: RegExp;
  /** The dotted names of the type and its constructor, less `default`. A default export has the empty name. */
  readonly names: RegExp;
  /** The dotted names of the functions that return a new object each time. */
  readonly allocators?: RegExp;
  /** The constructors and allocators that may give back an object that they are passed first: `new BN(bn) === bn`. */
  readonly mayReuse?: RegExp;
  /** Its methods that return a new object of the same type. */
  readonly derivers?: RegExp;
  /** Methods of other objects that make one, whatever their class. */
  readonly converters?: RegExp;
  /** Methods that no other common type has, so that a call of one shows the type. */
  readonly marks?: RegExp;
  readonly equals: string;
  /** A primitive that is the same exactly for equal objects, in time that does not depend on any collection. */
  readonly key: string;
  /** The type of `key`, if that is no string. */
  readonly keyType?: 'number' | 'bigint';
  /** `String(object)` serves as a key too, and is the text that programs pass around in the object's place. */
  readonly isText?: true;
  /** Its `equals` method, which hashset-core goes by, tells apart objects that have one `key`. */
  readonly hasStricterEquals?: true;
  readonly isMutable?: true;
  /** Programs often keep one object for each value, as an editor does for the `Uri` of each document. */
  readonly isOftenShared?: true;
  /** The field in which its host keeps that object. One that the host passes by itself, or in an event, is made anew. */
  readonly keptIn?: string;
}

const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

const UNITS = '(?:Millisecond|Second|Minute|Hour|Day|BusinessDay|(?:ISO)?Week(?:Year)?|Month|Quarter|Year|Decade)';

export const OBJECT_ID: ValueType = {
  name: 'ObjectId',
  modules: oneOf('bson mongodb mongoose typeorm @mikro-orm/mongodb'),
  names: /^(?:(?:Schema\.)?Types\.|mongo\.|BSON\.|Schema\.)?ObjectI[dD]$/,
  allocators: /^(?:Types\.|mongo\.|BSON\.)?ObjectI[dD](?:\.createFrom(?:HexString|Time|Base64))?$/,
  marks: oneOf('toHexString'),
  equals: '$a.equals($b)',
  key: '$a.toHexString()',
  isText: true,
};

const DATE: ValueType = {
  name: 'Date',
  modules: /^$/,
  names: oneOf('Date'),
  converters: oneOf('toDate toJSDate'),
  marks: oneOf('getTime getFullYear toDateString'),
  equals: '$a.getTime() === $b.getTime()',
  key: '$a.getTime()',
  keyType: 'number',
  isMutable: true,
};

const BUFFER: ValueType = {
  name: 'Buffer',
  modules: /^(?:(?:node:)?buffer)?$/,
  names: oneOf('Buffer'),
  allocators: /^Buffer\.(?:from|concat)$/,
  derivers: oneOf('slice subarray'),
  converters: oneOf('toBuffer'),
  equals: '$a.equals($b)',
  key: "$a.toString('hex')",
  isMutable: true,
};

const BYTES: ValueType = {
  name: 'Uint8Array',
  modules: /^$/,
  names: oneOf('Uint8Array'),
  allocators: /^Uint8Array\.(?:from|of|fromHex|fromBase64)$/,
  derivers: oneOf('slice subarray map'),
  converters: oneOf('toBytes toUint8Array'),
  equals: '$a.join() === $b.join()',
  key: '$a.join()',
  isMutable: true,
};

function temporal(name: string, key = '$a.toString()'): ValueType {
  return {
    name: `Temporal.${name}`,
    modules: /^(?:@js-temporal\/polyfill|temporal-polyfill)?$/,
    names: new RegExp(`^Temporal\\.${name}$`),
    allocators: new RegExp(
      `^Temporal\\.(?:${name}\\.from\\w*|Now\\.${name.replace(/^./, (first) => first.toLowerCase())}(?:ISO)?)$`,
    ),
    derivers: oneOf('add subtract with round'),
    converters: oneOf(`to${name}`),
    equals: '$a.equals($b)',
    key,
  };
}

export const valueTypes: readonly ValueType[] = [
  OBJECT_ID,
  {
    name: 'UUID',
    modules: OBJECT_ID.modules,
    names: /^(?:Types\.|mongo\.|BSON\.)?UUID$/,
    allocators: /^(?:Types\.|mongo\.|BSON\.)?UUID\.createFrom(?:HexString|Base64)$/,
    equals: '$a.equals($b)',
    key: '$a.toHexString()',
    isText: true,
  },
  BUFFER,
  BYTES,
  DATE,
  {
    ...DATE,
    // The functions of `date-fns/fp` are curried, so a call of one may give a function.
    modules: /^date-fns(?:\/(?!fp\b)(?<export>\w+)(?:\.js)?)?$/,
    names: /^(?!)$/,
    allocators: oneOf(`
      (?:add|sub|set)(?:${UNITS}s?|Date|ISODay|DayOfYear)?
      (?:startOf|endOf|lastDayOf)(?:${UNITS}|Today|Tomorrow|Yesterday)
      (?:next|previous)(?:Day|\\w+day) roundToNearest(?:Hours|Minutes)
      parse parseISO parseJSON toDate fromUnixTime
    `),
  },
  {
    name: 'Dayjs',
    modules: oneOf('dayjs'),
    names: oneOf('Dayjs'),
    allocators: /^(?:unix|utc|tz)?$/,
    derivers: oneOf('add subtract startOf endOf clone set'),
    equals: '$a.isSame($b)',
    key: '$a.valueOf()',
    keyType: 'number',
  },
  {
    name: 'Moment',
    modules: oneOf('moment moment-timezone'),
    names: oneOf('Moment'),
    allocators: /^(?:unix|utc|tz|parseZone)?$/,
    // Its other methods change the object, and return it.
    derivers: oneOf('clone'),
    equals: '$a.isSame($b)',
    key: '$a.valueOf()',
    keyType: 'number',
    isMutable: true,
  },
  {
    name: 'DateTime',
    modules: oneOf('luxon'),
    names: oneOf('DateTime'),
    allocators: /^DateTime\.(?:from(?!\w+Explain)\w+|now|local|utc)$/,
    derivers: oneOf('plus minus startOf endOf set'),
    equals: '$a.toMillis() === $b.toMillis()',
    key: '$a.toMillis()',
    keyType: 'number',
    hasStricterEquals: true,
  },
  { ...temporal('Instant', '$a.epochNanoseconds'), keyType: 'bigint' },
  ...['PlainDate', 'PlainTime', 'PlainDateTime', 'PlainYearMonth', 'PlainMonthDay', 'ZonedDateTime'].map((name) =>
    temporal(name),
  ),
  {
    name: 'URL',
    modules: /^(?:(?:node:)?url)?$/,
    names: oneOf('URL'),
    allocators: oneOf('URL\\.parse pathToFileURL'),
    equals: '$a.href === $b.href',
    key: '$a.href',
    isText: true,
    isMutable: true,
    isOftenShared: true,
  },
  {
    name: 'Uri',
    modules: oneOf('vscode vscode-uri'),
    names: oneOf('Uri URI'),
    allocators: /^(?:Uri|URI)\.(?:file|parse|from|joinPath)$|^Utils\.(?:joinPath|resolvePath)$/,
    mayReuse: /\.(?:joinPath|resolvePath)$/,
    equals: '$a.toString() === $b.toString()',
    key: '$a.toString()',
    isText: true,
    isOftenShared: true,
    keptIn: 'uri',
  },
  {
    name: 'PublicKey',
    modules: oneOf('@solana/web3\\.js @coral-xyz/anchor @project-serum/anchor'),
    names: /^(?:web3\.)?PublicKey$/,
    allocators: /^(?:web3\.)?PublicKey\.(?:unique|createProgramAddressSync)$/,
    marks: oneOf('toBase58'),
    equals: '$a.equals($b)',
    key: '$a.toBase58()',
    isText: true,
  },
  {
    name: 'PeerId',
    modules: /^(?:peer-id|@libp2p\/(?:peer-id|interface-peer-id|interfaces?(?:\/peer-id)?))$/,
    names: /^(?:(?:Ed25519|RSA|Secp256k1)?PeerId)?$/,
    allocators: /^(?:peerIdFrom\w+|createFrom(?:B58String|Bytes|HexString|CID))$/,
    marks: oneOf('toB58String'),
    equals: '$a.equals($b)',
    key: '$a.toString()',
    isText: true,
  },
  {
    name: 'CID',
    modules: /^(?:multiformats(?:\/cid|\/basics)?|cids)$/,
    names: /^(?:CID)?$/,
    allocators: /^CID\.(?:parse|decode|create(?:V[01])?)$/,
    equals: '$a.equals($b)',
    key: '$a.toString()',
    isText: true,
  },
  {
    name: 'BN',
    modules: oneOf('bn\\.js @coral-xyz/anchor @project-serum/anchor ethereumjs-util'),
    names: /^(?:BN)?$/,
    mayReuse: /^(?:BN)?$/,
    // `mod`, `umod` and `pow` return their receiver when it is the answer.
    derivers: oneOf('add sub mul div abs neg sqr addn subn muln divn clone'),
    equals: '$a.eq($b)',
    key: '$a.toString()',
    isText: true,
    isMutable: true,
  },
  {
    name: 'BigNumber',
    modules: oneOf('ethers @ethersproject/bignumber'),
    names: /^(?:ethers\.)?BigNumber$/,
    allocators: /^(?:ethers\.)?BigNumber\.from$/,
    mayReuse: /\.from$/,
    // `abs` returns a receiver that is not negative.
    derivers: oneOf('add sub mul div mod pow'),
    equals: '$a.eq($b)',
    key: '$a.toString()',
    isText: true,
  },
  {
    name: 'Decimal',
    modules: oneOf('decimal\\.js decimal\\.js-light bignumber\\.js big\\.js'),
    names: /^(?:Decimal|BigNumber|Big)?$/,
    allocators: /^(?:Decimal|BigNumber|Big)?$/,
    derivers: oneOf('plus minus times div abs add sub mul mod pow neg negated sqrt dividedBy multipliedBy'),
    equals: '$a.eq($b)',
    key: '$a.toString()',
    isText: true,
  },
];

/** The methods by which a class of any package says that its objects are values. */
export const EQUALITY_METHODS: readonly string[] = ['equals', 'isEqual', 'eq', 'isSame'];

function find(
  { specifier = '', path }: Foreign,
  pattern: (type: ValueType) => RegExp | undefined,
): ValueType | undefined {
  const names = path.filter((name, index) => index > 0 || !/^(?:default|globalThis|window)$/.test(name));
  return valueTypes.find((type) => {
    const match = type.modules.exec(specifier);
    const prefix = match?.groups?.export;
    return match && pattern(type)?.test((prefix === undefined || names.length > 0 ? names : [prefix]).join('.'));
  });
}

/** The value type that a name from outside the project stands for, as a type or after `new`. */
export function valueTypeNamed(name: Foreign): ValueType | undefined {
  return find(name, ({ names }) => names);
}

/** The value type of which a function makes a new object on each call. */
export function valueTypeMadeBy(callee: Foreign): ValueType | undefined {
  return find(callee, ({ allocators }) => allocators);
}

/** Whether a constructor or an allocator may return its first argument, if that is an object. */
export function mayReuseArgument(callee: Foreign): boolean {
  return find(callee, ({ mayReuse }) => mayReuse) !== undefined;
}

/** The value type that a method makes, given the type of its receiver if that is one. */
export function valueTypeMadeByMethod(method: string, receiver: ValueType | undefined): ValueType | undefined {
  return receiver?.derivers?.test(method) ? receiver : valueTypes.find(({ converters }) => converters?.test(method));
}

/** The value type that a doc comment means by a name which its file does not import, as in `@param {PeerId} peer`. */
export function valueTypeCalled(name: string): ValueType | undefined {
  return /^(?:ObjectI[dD]|PeerId|CID|PublicKey|BN|Moment|Dayjs)$/.test(name)
    ? valueTypes.find(({ names }) => names.test(name))
    : undefined;
}
