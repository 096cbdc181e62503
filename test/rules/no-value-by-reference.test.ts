import { testRule } from './harness.js';

const RULE = 'no-value-by-reference';
const beside = ['no-native-object-keys', 'no-fresh-object-search'];

const BSON = `import { ObjectId } from 'bson';\n`;
const STORE = `${BSON}
interface Order { _id: ObjectId; customerId: ObjectId }
interface Customer { _id: ObjectId; name: string }
declare const db: { orders(): Promise<Order[]>; customers(): Promise<Customer[]> };
`;

/** A registry whose keys all come from callers that are out of sight. */
const registry = (type: string, imports = '', mark = '// BUG'): string => `${imports}
export class Registry {
  private readonly seen = new Set<${type}>();
  add(key: ${type}): void { this.seen.add(key); }
  knows(key: ${type}): boolean {
    return this.seen.has(key); ${mark}
  }
}`;

const TYPES: readonly (readonly [type: string, imports: string, key: string])[] = [
  ['ObjectId', BSON, 'toHexString()'],
  ['Types.ObjectId', `import { Types } from 'mongoose';`, 'toHexString()'],
  ['UUID', `import type { UUID } from 'bson';`, 'toHexString()'],
  ['Buffer', '', "toString('hex')"],
  ['Uint8Array', '', 'join()'],
  ['Date', '', 'getTime()'],
  ['Dayjs', `import type { Dayjs } from 'dayjs';`, 'valueOf()'],
  ['moment.Moment', `import moment from 'moment';`, 'valueOf()'],
  ['DateTime', `import { DateTime } from 'luxon';`, 'toMillis()'],
  ['Temporal.PlainDate', `import { Temporal } from '@js-temporal/polyfill';`, 'toString()'],
  ['Temporal.Instant', '', 'epochNanoseconds'],
  ['PublicKey', `import { PublicKey } from '@solana/web3.js';`, 'toBase58()'],
  ['PeerId', `import type { PeerId } from '@libp2p/interface';`, 'toString()'],
  ['CID', `import { CID } from 'multiformats/cid';`, 'toString()'],
  ['BN', `import BN from 'bn.js';`, 'toString()'],
  ['BigNumber', `import { BigNumber } from 'ethers';`, 'toString()'],
  ['Decimal', `import Decimal from 'decimal.js';`, 'toString()'],
];

const MONEY = `export class Money {
  constructor(readonly cents: number) {}
  equals(other: Money): boolean { return this.cents === other.cents; }
  plus(other: Money): Money { return new Money(this.cents + other.cents); }
}
`;

testRule(RULE, {
  beside,
  invalid: {
    "a document's Uri, and one that the editor passes to a provider": `import type { TextDocument, Uri } from 'vscode';
export class Logs {
  private readonly texts = new Map<Uri, string>();
  provideContent(uri: Uri) { this.texts.set(uri, ''); }
  provideDefinition(document: TextDocument) { return this.texts.get(document.uri); } // BUG
}`,
    "the Uris of an editor's event": `import type { TextDocument, Uri } from 'vscode';
export class Files {
  private readonly open = new Set<Uri>();
  didOpen(document: TextDocument) { this.open.add(document.uri); }
  didDelete(event: { files: Uri[] }) { for (const uri of event.files) this.open.delete(uri); } // BUG
}`,
    "a source that only a test's stand-in implements": {
      code: {
        'main.ts': `${BSON}export async function next(path: ObjectId[], source: { links(): Promise<ObjectId[]> }) {
  return (await source.links()).filter((link) => !path.includes(link)); // BUG
}`,
        'main.test.ts': `import { next } from './main.js';\nconst table = new Map();\nnext([], { links: () => table.get(1) });`,
      },
    },
    'an item that is tested by its id, and then searched for': {
      code: `export function toggle(picked: { id: number }[], item: { id: number }) {
  const isPicked = picked.map((each) => each.id).includes(item.id);
  return isPicked ? picked.indexOf(item) : -1; // BUG
}`,
      message: 'Search by that field here too.',
    },
    'a type that a doc comment names with no import': {
      code: {
        'main.js': `const seen = new Set();
/** @param {PeerId} peer */
export function isNew(peer) {
  if (seen.has(peer)) return false; // BUG
  seen.add(peer);
  return true;
}`,
      },
    },
    'a list whose elements are marked': {
      code: {
        'main.js': `export async function next(path, indexer) {
  console.log(path.map((peer) => peer.toB58String()));
  return (await indexer.channels()).filter((channel) => !path.includes(channel.to)); // BUG
}`,
      },
    },
    'an untyped loader of documents': {
      code: {
        'main.js': `import DataLoader from 'dataloader';
export function finder(users) {
  const loader = new DataLoader((ids) => users.find({ _id: { $in: ids } }).toArray()); // BUG
  return (post) => loader.load(post.authorId);
}`,
      },
    },
    'two fields of records that wait in a dictionary': `${BSON}
class Entry { constructor(public id: ObjectId, public parents: ObjectId[]) {} }
declare function history(text: string): Promise<ObjectId[]>;
export async function roots(texts: string[]) {
  const groups: Record<string, Entry[]> = {};
  for (const text of texts) (groups[text[0]] ??= []).push(new Entry(new ObjectId(text), await history(text)));
  for (const name of Object.keys(groups))
    for (const a of groups[name]) for (const b of groups[name]) if (b.parents.includes(a.id)) return a; // BUG
}`,
    "a caller's list, searched for what a factory has parsed": `
export class Ref {
  constructor(readonly text: string) {}
  static parse(text: string) { return new Ref(text.trim()); }
  equals(other: Ref) { return other.text === this.text; }
}
export class Index {
  private refs: Ref[] = [];
  load(rows: string[]) { this.refs = rows.map((row) => Ref.parse(row)); }
  drop(unwanted: Ref[]) { this.refs = this.refs.filter((ref) => !unwanted.includes(ref)); } // BUG
}`,
    'a subclass of a loader, for ids that may be objects': `import DataLoader from 'dataloader';\n${BSON}
class SafeLoader<K, V> extends DataLoader<K, V> {}
export const loader = () => new SafeLoader<ObjectId | string, string>(async (ids) => ids.map(String)); // BUG`,
    ...Object.fromEntries(
      TYPES.map(([type, imports, key]) => [
        `a registry of ${type}`,
        { code: registry(type, imports), message: `Use \`${key}\` as the key, or a HashSet` },
      ]),
    ),
    'ids from two queries, in an array': {
      code: `${STORE}export async function buyers() {
  const ids = (await db.orders()).map((order) => order.customerId);
  return (await db.customers()).filter((customer) => ids.includes(customer._id)); // BUG
}`,
      message: /can miss an equal ObjectId: `ids` compares by reference.*`db.customers\(\)`.*`a.equals\(b\)`/,
    },
    'ids from two queries, in a map': {
      code: `${STORE}export async function names() {
  const byId = new Map((await db.customers()).map((customer) => [customer._id, customer.name]));
  return (await db.orders()).map((order) => byId.get(order.customerId)); // BUG
}`,
      message: 'or a HashMap',
    },
    'a count by a field that refers to another record': `${STORE}export async function counts() {
  const counts = new Map<ObjectId, number>();
  for (const { customerId } of await db.orders()) {
    counts.set(customerId, (counts.get(customerId) ?? 0) + 1); // BUG
  }
  return counts;
}`,
    'a set of a field that refers to another record': {
      code: `${STORE}export async function buyers() {
  return [...new Set((await db.orders()).map((order) => order.customerId))]; // BUG
}`,
      message: 'This can keep duplicates',
    },
    'a count of distinct dates': `export function countDays(visits: { day: Date }[]): number {
  return new Set(visits.map((visit) => visit.day)).size; // BUG
}`,
    'fetched rows that are merged through a set': {
      code: `interface Post { id: number }
export async function more(posts: Post[], page: number) {
  const next: Post[] = await (await fetch('/posts?page=' + page)).json();
  return [...new Set([...posts, ...next])]; // BUG
}`,
      message: 'by a field that identifies each record',
    },
    'a string among ids': {
      code: `${BSON}export function isMember(team: { members: ObjectId[] }, user: string) {
  return team.members.includes(user); // BUG
}`,
      message: /one side has strings.*Convert the objects with `toHexString\(\)`/,
    },
    'an id among strings': {
      code: `${STORE}export async function chosen(wanted: string[]) {
  return (await db.customers()).filter((customer) => wanted.includes(customer._id)); // BUG
}`,
      message: 'one side has strings',
    },
    'types from JSDoc': {
      code: {
        'main.js': `/**
 * @param {import('bson').ObjectId[]} admins
 * @param {import('bson').ObjectId} user
 */
export function isAdmin(admins, user) {
  return admins.includes(user); // BUG
}`,
      },
      message: 'equal ObjectId',
    },
    'a map that JSDoc declares': {
      code: {
        'main.js': `/** @type {Map<Buffer, string>} */
const names = new Map();
export function register(key, name) { names.set(key, name); }
export function nameOf(key) {
  return names.get(key); // BUG
}`,
      },
      message: 'equal Buffer',
    },
    'a type that another file aliases': {
      code: {
        'ids.ts': `${BSON}export type UserId = ObjectId;`,
        'main.ts': registry('UserId', `import type { UserId } from './ids.js';`),
      },
    },
    'a class with its own equality': {
      code: `${MONEY}declare function prices(): Promise<Money[]>;
export async function isListed(price: Money) {
  return (await prices()).includes(price); // BUG
}`,
      message: /equal Money.*`a.equals\(b\)`/,
    },
    'a Uri that is visibly new': {
      code: `import * as vscode from 'vscode';
export function isOpen(open: vscode.Uri[], file: string) {
  const uri = vscode.Uri.file(file);
  return open.includes(uri); // BUG
}`,
      message: '`a.toString() === b.toString()`',
    },
    'a day from date-fns': `import { startOfDay } from 'date-fns';
export function isHoliday(holidays: Date[], when: Date) {
  const day = startOfDay(when);
  return holidays.includes(day); // BUG
}`,
    'a list that is loaded again while its old objects are selected': {
      code: `interface Item { id: number }
let items: Item[] = [];
const selected = new Set<Item>();
function reload() { items = JSON.parse('[{ "id": 1 }]'); }
reload();
selected.add(items[0]);
reload();
console.log(items.filter((item) => selected.has(item)).length); // BUG`,
      message: 'is made anew',
      suggested: ['1'],
    },
    "lodash's uniq of ids": {
      code: `import _ from 'lodash';\n${STORE}export async function buyers() {
  return _.uniq((await db.orders()).map((order) => order.customerId)); // BUG
}`,
      message: '`uniqBy`',
    },
    "lodash's difference of ids from two queries": {
      code: `import { difference, map } from 'lodash-es';\n${STORE}export async function idle() {
  return difference(map(await db.customers(), '_id'), map(await db.orders(), 'customerId')); // BUG
}`,
      message: '`differenceBy`',
    },
    "lodash's pullAll of dates": {
      code: `import pullAll from 'lodash/pullAll';
export function cancel(booked: Date[], cancelled: Date[]) {
  pullAll(booked, cancelled); // BUG
}`,
      message: '`pullAllBy`',
    },
    "underscore's unique of ids": {
      code: `import _ from 'underscore';\n${STORE}export async function buyers() {
  return _.unique((await db.orders()).map((order) => order.customerId)); // BUG
}`,
      message: 'Give `uniq` a function',
    },
    "underscore's uniq of plucked ids": `import _ from 'underscore';\n${STORE}
export const buyers = (orders: Order[]) => _.uniq(_.pluck(orders, 'customerId')); // BUG`,
    "underscore's contains": {
      code: `import _ from 'underscore';
export function isBooked(booked: Date[], day: Date) {
  return _.contains(booked, day); // BUG
}`,
      message: '`some` or `findIndex`',
    },
    'a callback that lodash ignores': {
      code: {
        'main.js': `import { uniq } from 'lodash';
export const distinct = (users) => uniq(users, (user) => user.id); // BUG`,
      },
      message: /`uniq` takes no second argument.*`uniqBy`/,
    },
    'a loader of ids with no key function': {
      code: `import DataLoader from 'dataloader';\n${BSON}
export const loader = () => new DataLoader<ObjectId, string>(async (ids) => ids.map(String)); // BUG`,
      message: '`cacheKeyFn`',
    },
    'a loader of records that are written out': `import DataLoader from 'dataloader';
export const loader = () => new DataLoader(async (keys: readonly { org: string; id: number }[]) => keys); // BUG`,
    'an lru-cache of buffers': {
      code: `import { LRUCache } from 'lru-cache';
const blocks = new LRUCache<Buffer, string>({ max: 9 });
export function put(hash: Buffer, block: string) { blocks.set(hash, block); }
export function get(hash: Buffer) {
  return blocks.get(hash); // BUG
}`,
      message: 'Key the cache by a string',
    },
  },
  valid: {
    "the Uris of an editor's documents": `import type { TextDocument, Uri } from 'vscode';
export class Files {
  private readonly open = new Set<Uri>();
  didOpen(document: TextDocument & { uri: Uri }) { this.open.add(document.uri); }
  didClose(document: TextDocument & { uri: Uri }) { this.open.delete(document.uri); }
}`,
    'a set of objects that a manager keeps': `
class Repo {
  constructor(readonly name: string) {}
  equals(other: Repo) { return other.name === this.name; }
}
const open = (name: string) => new Repo(name);
export class Manager {
  private repos: Repo[] = [];
  add(name: string) { this.repos.push(open(name)); }
  related() { return [...new Set<Repo>([...this.repos.filter((repo) => repo.name), this.repos[0]])]; }
}`,
    "a table of a class's own constants": `
export class Way {
  static readonly UP = new Way(0, 1);
  static readonly DOWN = new Way(0, -1);
  constructor(readonly x: number, readonly y: number) {}
  times(n: number) { return new Way(this.x * n, this.y * n); }
  equals(other: Way) { return other.x === this.x && other.y === this.y; }
}
const pipes: Record<string, Way[]> = { '|': [Way.UP, Way.DOWN] };
export const leads = (pipe: string, way: Way) => pipes[pipe].includes(way);`,
    'a key that is added to another list than the one searched': `${BSON}
declare function load(): Promise<{ id: ObjectId }[]>;
export async function pick(choose: (into: ObjectId[], from: { id: ObjectId }[]) => void) {
  const rows = await load();
  const first: ObjectId[] = [];
  const rest: ObjectId[] = [];
  choose(first, rows);
  for (const { id } of rows) if (!first.includes(id)) rest.push(id);
  return rest;
}`,
    'an untyped loader of documents that is given strings': {
      'main.js': `import DataLoader from 'dataloader';
export function finder(users) {
  const loader = new DataLoader((ids) => users.find({ _id: { $in: ids } }));
  return (post) => loader.load(String(post.authorId));
}`,
    },
    'ids that are named after their own records': `${BSON}
export function idsOf(docs: { docId: ObjectId }[]) {
  const ids = new Set<ObjectId>();
  for (const doc of docs) ids.add(doc.docId);
  return [...ids];
}`,
    'a subclass of a loader that passes its own options': `import DataLoader from 'dataloader';\n${BSON}
class KeyedLoader<K, V> extends DataLoader<K, V, string> {
  constructor(load: DataLoader.BatchLoadFn<K, V>) { super(load, { cacheKeyFn: String }); }
}
export const loader = () => new KeyedLoader<ObjectId, string>(async (ids) => ids.map(String));`,
    ...Object.fromEntries(
      ['made[cents] || (made[cents] = new Money(cents))', '(made[cents] ??= new Money(cents))'].map((body) => [
        `values that a factory keeps in an array: ${body}`,
        `${MONEY}const made = Array(100);
const money = (cents: number): Money => ${body};
export function distinct(amounts: number[]) {
  const seen = new Set<Money>();
  for (const cents of amounts) seen.add(money(cents));
  return seen.has(money(1));
}`,
      ]),
    ),
    'a constructor that gives back its argument': `import BN from 'bn.js';
export function check(nonce: BN) {
  const nonces = new Set<BN>();
  nonces.add(nonce);
  return nonces.has(new BN(nonce));
}`,
    'literals that spread each other in a cycle': `export function pick(list, options, flags) {
  let query = { ...options };
  ${Array.from({ length: 8 }, (_, index) => `if (flags[${index}]) query = { ...query, part${index}: ${index} };`).join('\n')}
  return list.includes(query.missing);
}`,
    'a key that is one of the very elements': `export function positionOfLatest(days: Date[]): number {
  return days.indexOf(days.reduce((a, b) => (a > b ? a : b)));
}`,
    'two lists that are drawn from one query': `${STORE}export async function rest() {
  const customers = await db.customers();
  const named = customers.filter(({ name }) => name).map(({ _id }) => _id);
  return customers.filter(({ _id }) => !named.includes(_id));
}`,
    'a key that is read back from the map': `export function expire(due: Map<Date, string>, now: Date) {
  for (const day of due.keys()) if (day < now) due.delete(day);
}`,
    'a key that is read back from another set': `export function common(a: Set<Buffer>, b: Set<Buffer>) {
  return [...a].filter((chunk) => b.has(chunk));
}`,
    'an object that is added and then removed': `const pending = new Set<Buffer>();
export async function send(chunk: Buffer, write: (chunk: Buffer) => Promise<void>) {
  pending.add(chunk);
  await write(chunk);
  pending.delete(chunk);
}`,
    'a caller that passes the stored objects': `function position(days: Date[], day: Date) { return days.indexOf(day); }
export const positions = (days: Date[]) => days.map((day) => position(days, day));`,
    'an element that unseen code picks': `import { pickOne } from 'chooser';
export function position(days: Date[]) {
  const day: Date = pickOne(days);
  return days.indexOf(day);
}`,
    'a type that also admits strings': registry('ObjectId | string', BSON, ''),
    'a URL that is not visibly new': registry('URL', '', ''),
    "an editor's Uri that is not visibly new": registry('Uri', `import { Uri } from 'vscode';`, ''),
    'a class with no equality': registry('Socket', 'class Socket { close() {} }', ''),
    "a class that only shares a value type's name": registry('ObjectId', 'class ObjectId { id = 1; }', ''),
    "a query builder's eq": registry('Query', 'interface Query { eq(column: string, value: string): Query }', ''),
    'a class whose instances are constants': registry(
      'Suit',
      `class Suit {
  static readonly HEARTS = new Suit('h');
  static readonly CLUBS = new Suit('c');
  private constructor(readonly code: string) {}
  equals(other: Suit) { return this.code === other.code; }
}`,
      '',
    ),
    'a weak map': `const sizes = new WeakMap<Buffer, number>();
export function note(chunk: Buffer) { sizes.set(chunk, chunk.length); }
export const sizeOf = (chunk: Buffer) => sizes.get(chunk);`,
    'a set that only collects chunks': `export function collect(chunks: Buffer[]) {
  const kept = new Set(chunks);
  return kept;
}`,
    "a set of each record's own id": `${STORE}export const ids = async () => [...new Set((await db.orders()).map((order) => order._id))];`,
    'keys that are converted on both sides': `${STORE}export async function buyers() {
  const ids = new Set((await db.orders()).map((order) => order.customerId.toHexString()));
  return (await db.customers()).filter((customer) => ids.has(String(customer._id)));
}`,
    'a search of a buffer for bytes': `export const contains = (data: Buffer, marker: Buffer) => data.includes(marker);`,
    'a HashSet': registry('Date', `import { HashSet } from 'hashset-core';`, '').replace('new Set', 'new HashSet'),
    "lodash's uniq of strings": `import { uniq } from 'lodash';\nexport const tags = (all: string[]) => uniq(all);`,
    "underscore's uniq with a function": `import _ from 'underscore';
export const distinct = (days: Date[]) => [_.uniq(days, Number), _.uniq(days, false, (day) => +day, null)];`,
    'a loader with a key function': `import DataLoader from 'dataloader';\n${BSON}
export const loader = () => new DataLoader<ObjectId, string, string>(async (ids) => ids.map(String), { cacheKeyFn: String });`,
    'a loader of strings': `import DataLoader from 'dataloader';
export const loader = () => new DataLoader<string, string>(async (ids) => ids);`,
  },
});

testRule(RULE, {
  beside,
  options: { likely: true },
  invalid: {
    'a URL whose source is unknown': { code: registry('URL'), message: 'unless both are one object' },
    'a set of a field that may be an own id': `${BSON}export const ids = (rows: { id: ObjectId }[]) =>
  [...new Set(rows.map((row) => row.id))]; // BUG`,
  },
  valid: {
    'a key that is one of the very elements': `export const positions = (days: Date[]) => days.map((day) => days.indexOf(day));`,
    'a class with no equality': registry('Socket', 'class Socket { close() {} }', ''),
  },
});
