import { testRule } from '../harness.js';

const js = (text: string) => ({ 'main.js': text });

testRule('no-deviant-key', {
  beside: ['consistent-key-encoding'],
  valid: {
    'an address that a package makes of a field': js(`
      export class Blocks {
        add(codec, bytes) { const address = globalThis.createAddress(codec.code, bytes); this.store.put(address, bytes); }
        read(address) { return address.code === 1 && this.store.get(address); }
      }`),
    'options after the key': js(`
      export function publish(store, key, entry, options) {
        if (options.isNew || !store.has(key, options)) store.put(key, String(entry.isNew), options);
      }`),
    'a child made sure of, and added to its parent': `
      export function tree(rows: { id: string; parent: string }[]) {
        const children: Record<string, string[]> = {};
        
        for (const row of rows) {
          if (!children[row.id]) children[row.id] = [];
          children[row.parent].push(row.id);
        }
        return children;
      }`,
    'a store that finds the key of a record itself': `
      export function save(store: IDBObjectStore, old: { key: string }[], key: string) {
        store.put({ key, at: 1 });
        for (const record of old) store.delete(record.key);
      }`,
    'a child that is marked because its parent is': `
      export function spread(nodes: { id: string; parent: string }[], first: string) {
        const marked = new Set<string>([first]);
        for (const node of nodes) if (marked.has(node.parent)) marked.add(node.id);
        return marked.size;
      }`,
    'an index that a recursive walk takes': {
      'main.js': `const walked = {};
export const nodes = [];
export function longest(index) {
  walked[index] = true;
  let best = 0;
  for (const trip of nodes[index].trips) {
    const next = trip.end;
    if (walked[next]) continue;
    best = Math.max(best, trip.distance + longest(next));
  }
  return best;
}`,
    },
    'a record that is made from the fields of another': `interface Cell { x: number }
declare function cell(x: number): Cell;
export function mirrored(origin: Cell, width: number) {
  const cells = new Set<Cell>();
  cells.add(cell(width - origin.x));
  cells.delete(origin);
  return cells;
}`,
    'a link to the next record': js(`
      export function walk(seen, node) {
        if (!seen.has(node)) seen.add(node.next);
      }
    `),
    'a store whose methods take records and call each other': `
      interface Cell { x: number; y: number }
      class Board {
        rows: number[][] = [];
        set(cell: Cell, piece: number) { this.rows[cell.y][cell.x] = piece; }
        remove(cell: Cell) { this.set(cell, 0); }
      }
      export function move(board: Board, from: Cell, to: Cell) {
        board.remove(from);
        board.set(to, 1);
      }
    `,
    'an id against the ids of records': js(`
      export function pick(users, id) {
        return new Map(users.map((user) => [user.id, user])).has(id);
      }
    `),
    'a value that is a record or an id': js(`
      export function drop(users, user) {
        if (typeof user !== 'string') users.set(user.id, null);
        else users.delete(user);
      }
    `),
    'a table that is keyed by the members of an enum': js(`
      const Side = { left: 'l', right: 'r' };
      const angles = { [Side.left]: 90, [Side.right]: 270 };
      export const angleOf = (side) => angles[side];
    `),
    'a property of strings': js(`
      export const bySize = (table, word) => (typeof word === 'string' ? table.get(word.length) : table.get(word.size));
    `),
    'a number and a string in a plain object': `
      const seats: Record<string, boolean> = {};
      export const take = (seat: number) => { seats[seat] = true; };
      export const isTaken = (seat: string) => seats[seat];
    `,
    'a string that is converted just in case': `
      const seen = new Set<string>();
      export const add = (user: { id: string }) => seen.add(String(user.id));
      export const has = (user: { id: string }) => seen.has(user.id);
    `,
    'property names in a map that is never saved': `
      export function load(settings: object) {
        const table = new Map<string | number, unknown>();
        for (const [name, value] of Object.entries(settings)) table.set(name, value);
        return table;
      }
    `,
  },
  invalid: {
    'a set that is asked for itself': {
      code: `
      export function walk(node: { children: object[] }, seen: Set<object>): void {
        if (seen.has(seen)) return; // BUG
        seen.add(node);
      }`,
      message: 'the container itself',
    },
    'one entry made sure of, and another used': `
      export function group(rows: { from: string; to: string }[]) {
        const groups: Record<string, string[]> = {};
        for (const row of rows) {
          if (!groups[row.from]) groups[row.from] = [];
          groups[row.to].push(row.to); // BUG
        }
        return groups;
      }`,
    'a record whose id is stored after the miss': {
      code: {
        'main.js': `
      export class Gateway {
        create(id) { this.cache.set(id, {}); }
        load(entries) {
          for (const entry of entries) {
            if (!this.cache.get(entry)) this.cache.set(entry.id, entry); // BUG
          }
        }
      }`,
      },
    },
    'a record in a parameter that is assigned again': {
      code: {
        'main.js': `
      export class Settings {
        enable(command) { command = this.registry.resolve(command); this.enabled[command.name] = true; }
        isEnabled(command) {
          command = this.registry.resolve(command);
          if (this.enabled[command] === undefined) return command.isDefault; // BUG
          return this.enabled[command.name];
        }
      }`,
      },
    },
    'one field tested and another stored': {
      code: `
      export function firsts(rows: { id: string; code: string }[]) {
        const seen = new Set<string>();
        return rows.filter((row) => {
          if (seen.has(row.id)) return false;
          seen.add(row.code); // BUG
          return true;
        });
      }`,
      message: 'asks for `row.id`',
    },
    "the outer table's key, deleted from the inner": `
      const waiting: Record<string, Map<string, Set<number>>> = {};
      export function drop(sender: string, session: string, event: number) {
        const sessions = waiting[sender];
        const events = sessions.get(session);
        if (!events) return;
        events.delete(event);
        if (events.size === 0) sessions.delete(sender); // BUG
      }`,
    'a record where the others have its id': {
      code: js(`
        export class Room {
          constructor(members) { this.members = members; }
          join(user) { this.members.set(user.id, user); }
          leave(user) { return this.members.delete(user) && user.id; } // BUG
        }
        const room = new Room(Reflect.construct(Map, []));
        const ann = Reflect.construct(Object, [{ id: 'u1' }]);
        room.join(ann);
        console.log(room.leave(ann));
      `),
      message: 'its key is the whole of `user`, but the key that is stored at main.js:4 is `user.id`',
      suggested: ['u1'],
    },
    'a record by its declared type': `
      interface Job { ticket: string }
      export class Queue {
        constructor(private readonly running: Set<unknown>) {}
        start(job: Job) { this.running.add(job.ticket); }
        stop(done: Job) { this.running.delete(done); } // BUG
      }
    `,
    'a record that is given to the key builder beside the lookup': {
      code: js(`
      const keyOf = (vote) => vote.choice.id || vote.choice.name;
      class Tally {
        constructor(entries) { this.entries = entries; }
        receive(vote) {
          const entry = this.accept(vote);
          this.entries.set(entry.key, entry.value);
        }
      }
      export class VoteTally extends Tally {
        accept(vote) { return { key: keyOf(vote), value: vote }; }
        retract(vote) { return this.entries.has(vote) ? keyOf(vote) : null; } // BUG
      }
    `),
    },
    'a field of a value that is a string': {
      code: js(`
        const rooms = new Map([['r1', 'Hall']]);
        function resolve(room) {
          if (typeof room !== 'string') return rooms.get(room.id);
          return rooms.get(room.id); // BUG
        }
        console.log(resolve('r1'));
      `),
      message: '`room` is a string here, so `room.id` is `undefined`',
      suggested: ['Hall'],
    },
    'a number against a string by declared type': {
      code: js(`
        /** @typedef {{ id: number }} Order */
        const orders = new Map();
        /** @param {Order} order */
        export const keep = (order) => orders.set(order.id, order);
        /** @param {{ order: string }} query */
        export const find = (query) => orders.get(query.order); // BUG
      `),
      message: 'its key is a string, but the key that is stored at main.js:5 is a number',
    },
    'an object id against strings': {
      code: `
        import type { ObjectId } from 'mongodb';
        export function authors(users: { _id: ObjectId }[], posts: { author: ObjectId }[]) {
          const byId = new Map();
          for (const user of users) byId.set(user._id.toHexString(), user);
          return posts.map((post) => byId.get(post.author)); // BUG
        }
      `,
      message: 'its key is an ObjectId',
    },
    'a field that is made a string elsewhere': {
      code: js(`
      export function missing(users, members) {
        const known = new Set(users.map((user) => user._id.toString()));
        return members.filter((member) => !known.has(member._id)); // BUG
      }
    `),
    },
    'numbers that come back as property names': {
      code: `
        type Table = Map<string | number, string>;
        export const save = (table: Table) => JSON.stringify(Object.fromEntries(table));
        export function load(saved: Record<string, string>): Table {
          const table: Table = new Map();
          for (const [key, value] of Object.entries(saved)) table.set(key, value); // BUG
          return table;
        }
      `,
      message: 'comes back as the name of a property',
    },
  },
});
