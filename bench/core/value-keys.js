// Keys of each value type that the linter models, from the real packages. `make` gives a distinct value for each index.
import { Buffer } from 'node:buffer';
import { URL } from 'node:url';
import { BigNumber as EthersNumber } from '@ethersproject/bignumber';
import { Temporal as Reference } from '@js-temporal/polyfill';
import { peerIdFromMultihash } from '@libp2p/peer-id';
import { PublicKey } from '@solana/web3.js';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import BN from 'bn.js';
import { ObjectId, UUID } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import LightDecimal from 'decimal.js-light';
import { DateTime } from 'luxon';
import moment from 'moment';
import { CID } from 'multiformats/cid';
import { create as digest } from 'multiformats/hashes/digest';
import { Temporal } from 'temporal-polyfill';
import { URI } from 'vscode-uri';

const SHA_256 = 0x12;

/** They differ only in their last bytes, as ids from one counter do. */
function bytes(index, length) {
  const array = new Uint8Array(length).fill(7);
  new DataView(array.buffer).setUint32(length - 4, index);
  return array;
}

const hour = (index) => Date.UTC(2020, 0, 1, index);
const day = (index) => [2000 + Math.floor(index / 336), 1 + (Math.floor(index / 28) % 12), 1 + (index % 28)];
const row = (type, from, make) => ({ type, from, make });
const temporal = (name, fieldsOf, from = 'temporal-polyfill', namespace = Temporal) =>
  row(`Temporal.${name}`, from, (index) => new namespace[name](...fieldsOf(index)));
const decimal = (from, Class) => row('Decimal', from, (index) => new Class(`${index}.25`));

export const VALUE_KEYS = [
  row('ObjectId', 'bson', (index) => new ObjectId(bytes(index, 12))),
  row('UUID', 'bson', (index) => new UUID(bytes(index, 16))),
  row('Buffer', 'Node', (index) => Buffer.from(bytes(index, 32))),
  row('Uint8Array', 'JavaScript', (index) => bytes(index, 32)),
  row('Date', 'JavaScript', (index) => new Date(hour(index))),
  row('Dayjs', 'dayjs', (index) => dayjs(hour(index))),
  row('Moment', 'moment', (index) => moment(hour(index))),
  row('DateTime', 'luxon', (index) => DateTime.fromMillis(hour(index), { zone: 'utc' })),
  temporal('Instant', (index) => [BigInt(hour(index)) * 1_000_000n]),
  temporal('ZonedDateTime', (index) => [BigInt(hour(index)) * 1_000_000n, 'UTC']),
  temporal('PlainDate', day),
  temporal('PlainDate', day, '@js-temporal/polyfill', Reference),
  temporal('PlainDateTime', (index) => [...day(index), 12]),
  temporal('PlainTime', (index) => [12, 0, index % 60, Math.floor(index / 60)]),
  temporal('PlainYearMonth', (index) => [2000 + Math.floor(index / 12), 1 + (index % 12)]),
  // A year has only 366 days, so these also differ in the calendar's reference year, which `equals` reads.
  temporal('PlainMonthDay', (index) => [...day(index).slice(1), 'gregory', day(index)[0]]),
  row('URL', 'Node', (index) => new URL(`https://example.com/users/${index}`)),
  row('Uri', 'vscode-uri', (index) => URI.file(`/project/src/${index}.ts`)),
  row('PublicKey', '@solana/web3.js', (index) => new PublicKey(bytes(index, 32))),
  row('PeerId', '@libp2p/peer-id', (index) => peerIdFromMultihash(digest(SHA_256, bytes(index, 32)))),
  row('CID', 'multiformats', (index) => CID.createV1(0x55, digest(SHA_256, bytes(index, 32)))),
  row('BN', 'bn.js', (index) => new BN(index).shln(64)),
  row('BigNumber', 'ethers', (index) => EthersNumber.from(BigInt(index) * 10n ** 18n)),
  decimal('decimal.js', Decimal),
  decimal('decimal.js-light', LightDecimal),
  decimal('bignumber.js', BigNumber),
  decimal('big.js', Big),
];
