import { testRule } from '../harness.js';

const js = (text: string) => ({ 'main.js': text });

testRule('no-deviant-key', {
  beside: ['consistent-key-encoding'],
  valid: {
    'paths that are made in several ways': `
      import path from 'node:path';
      declare function read(root: string): [string, string][];
      export function changes(root: string, names: string[]) {
        const found = new Map<string, string>();
        for (const name of names) found.set(path.join(root, name), '');
        for (const [file, text] of read(root)) found.set(file, text);
        for (const name of names) if (!found.has(path.resolve(root, name))) found.set(path.resolve(root, name), '');
        return found;
      }`,
    'a key that a callback is handed back': `
      const known = new Map<unknown, object>();
      const registry = new FinalizationRegistry((held) => known.delete(held));
      export function intern(value: object) {
        const key = JSON.stringify(value);
        if (known.get(key)) return;
        known.set(key, {});
        registry.register(value, key);
      }`,
    'a title that comes back as the name of a task': `
      declare const suite: { add(title: string): void; tasks: { name: string }[] };
      export function run(tools: { name: string }[], path: string) {
        const results: Record<string, number> = {};
        for (const tool of tools) {
          results[\`\${tool.name} - \${path}\`] = 1;
          suite.add(\`\${tool.name} - \${path}\`);
        }
        return suite.tasks.map(({ name }) => results[name]);
      }`,
    'two fields of a record, named after one axis': {
      'main.js': `
      export function pull(moon, other, axis) { if (moon[axis] > other[axis]) moon[\`v\${axis}\`]--; }`,
    },
    'a reserved name among names in one case': {
      'main.js': `
      export function read(nodes, text) {
        const result = {};
        for (const node of nodes) {
          const name = node.tag.toLowerCase();
          if (!result[name]) result[name] = [];
        }
        result['keyValue'] = text;
        return result;
      }`,
    },
    'a lookup that makes sure of a number': {
      'main.js': `
      export function walk(cell) {
        const seen = new Set();
        seen.add(cell.id);
        return cell.around.filter((next) => !seen.has(+next.id));
      }`,
    },
    'the parent of a path': {
      'main.js': `
      import { set, unset } from 'lodash';
      const told = {};
      export class Notice {
        mark(turn) { set(told, \`\${this.game}.\${turn}\`, true); }
        isMarked(turn) { return told[\`\${this.game}.\${turn}\`]; }
        reset() { unset(told, this.game); }
      }`,
    },
    'a type that is declared at the end of a file': {
      'main.js': `
      /** @param {Table} table */
      export function has(table, key) { table.rows[key] = 1; return table.rows[key]; }
      /** @typedef {{ rows: Record<string, number> }} Table */`,
    },
    'the results of two tables': `
      export function opens(held: Set<string>, doors: Map<number, string>, keys: Map<number, string>, at: number) {
        const door = doors.get(at)!;
        const key = keys.get(at)!;
        held.add(key);
        return held.has(door.toLowerCase()) && !held.has(key);
      }`,
    'the removal of a key in an older layout': `
      export class Bone {
        weights: Record<string, number> = {};
        get(mesh: string, vertex: string) { return this.weights[mesh + ':' + vertex] ?? this.weights[vertex]; }
        set(mesh: string, vertex: string, weight: number) {
          if (this.weights[vertex]) delete this.weights[vertex];
          this.weights[mesh + ':' + vertex] = weight;
        }
      }`,
    'the requests of an HTTP client': {
      'main.js': `
      import api from 'client';
      export const edit = (id, text) => api.put(\`/messages/\${id}\`, text);
      export const remove = (id) => api.del(\`/messages/\${encodeURIComponent(id)}\`);`,
    },
    'a recursion that adds a part to its key at each level': {
      'main.js': `
      export class Tree {
        constructor(store) { this.store = store; }
        child(parent, name) { return \`\${parent}/\${name}\`; }
        add(parent, name, children) {
          this.store.add(this.child(parent, name));
          for (const each of children) this.add(this.child(parent, name), each, []);
        }
      }`,
    },
    'a second spelling that is tried after a miss which became null': `export function find(tiles: Map<string, object>, name: string) {
  let tile = tiles.get(name) ?? null;
  if (tile) return tile;
  tile = tiles.get(name.toLowerCase()) ?? null;
  return tile;
}`,
    'brackets that are stripped from a text before it is split': `const kinds: Record<string, number> = { fire: 1, cold: 2 };
export function parse(attack: string, weaknesses: string) {
  const weak = weaknesses.replace(/[()]/g, '').split(', ').map((name) => kinds[name]);
  return [kinds[attack], weak];
}`,
    'a parameter that every caller normalises': js(`
      const guests = {};
      const drop = (name) => delete guests[name];
      export function seat(name) { guests[name.toLowerCase()] = true; }
      export function leave(name) { drop(name.toLowerCase()); }
    `),
    'a parameter that its caller normalises if there is one': js(`
      const guests = {};
      const drop = (name) => delete guests[name];
      export function seat(name) { guests[name.toLowerCase()] = true; }
      export function leave(name) {
        if (name) name = name.toLowerCase();
        drop(name);
      }
    `),
    'keys that are read back': js(`
      const guests = {};
      export function seat(name) { guests[name.toLowerCase()] = true; }
      export function clear() {
        for (const name in guests) delete guests[name];
        Object.keys(guests).forEach((name) => delete guests[name]);
      }
    `),
    'a list that is normalised up front': js(`
      import _ from 'lodash';
      export function count(given) {
        const counts = {};
        const pending = [];
        for (const word of _(given).map((each) => each.toLowerCase()).uniq().value()) pending.push(word);
        for (const word of pending) counts[word.toLowerCase()] = counts[word] ?? 1;
        return counts;
      }
    `),
    'a field that is normalised where it is set': js(`
      class Guest { constructor(name) { this.name = name.toLowerCase(); } }
      const seats = {};
      export function seat(name) {
        const guest = new Guest(name);
        seats[guest.name] = 1;
      }
      export const seatOf = (card) => seats[card.name.toLowerCase()];
    `),
    'a field that a loader normalises, and a lookup again just in case': js(`
      export const load = (rows) => rows.map((row) => ({ id: row.id.toLowerCase() }));
      export function fresh(chosen, pools) {
        const taken = new Set(chosen.map((pool) => pool.id));
        return pools.filter((pool) => !taken.has(pool.id.toLowerCase()));
      }
    `),
    'a fixed table that one lookup searches with care': js(`
      const RANKS = { CUT: 1, SEW: 2 };
      export const isAhead = (incoming, job) => RANKS[incoming.task.toUpperCase()] > RANKS[job.task];
    `),
    'minified code': js(
      `export function a(t,e){t.map[e.toLowerCase()]=1}export function b(t,e){return t.map[e]}${'a({},"");'.repeat(80)}`,
    ),
    'a fallback to the normal form': js(`
      export const pick = (table, name) => table[name] ?? table[name.toLowerCase()];
    `),
    'an entry under both spellings': js(`
      const commands = {};
      export function define(name, run) {
        commands[name] = run;
        commands[name.toLowerCase()] = run;
      }
      export const find = (name) => commands[name.toLowerCase()];
    `),
    'a value whose form is tested first': js(`
      const slots = {};
      export function keep(name, text) { if (/^[a-z]$/.test(name)) slots[name] = text; }
      export const recall = (name) => slots[name.toLowerCase()];
    `),
    'a literal in normal form': js(`
      const fields = {};
      export const put = (name, value) => { fields[name.toLowerCase()] = value; };
      export const size = () => fields['content-length'];
    `),
    'a store that normalises for itself': `
      class Folded<T> extends Map<string, T> {
        override get(key: string) { return super.get(key.toLowerCase()); }
        override set(key: string, value: T) { return super.set(key.toLowerCase(), value); }
      }
      const sizes = new Folded<number>();
      export const put = (name: string) => sizes.set(name.toLowerCase(), 1);
      export const get = (name: string) => sizes.get(name);
    `,
    'the headers of a request': `
      const headers = new Headers();
      export const put = (name: string) => headers.set(name.toLowerCase(), '1');
      export const get = (name: string) => headers.get(name);
    `,
    'a precaution that one key in many takes': js(`
      const slots = {};
      export const a = (name) => { slots[name] = 1; };
      export const b = (name) => { slots[name] = 2; };
      export const c = (name) => delete slots[name];
      export const d = (name) => slots[name.toLowerCase()];
    `),
    'a name that is derived from another': js(`
      const files = {};
      export const add = (file) => { files[file] = true; };
      export const isMapped = (file) => files[file] && files[file + '.map'];
    `),
    'a walk to the next of a kind': js(`
      import { parentOf } from 'tree';
      export function climb(seen, node) {
        if (seen.has(node)) return;
        seen.add(parentOf(node));
      }
    `),
    'values that only share a name': js(`
      const users = {};
      export const add = (row) => { users[row.login] = row; };
      export const find = (login) => users[login.toLowerCase()];
    `),
    'a value whose name says that it is normalised': js(`
      const users = {};
      export const add = (name) => { users[name.toLowerCase()] = 1; };
      export const find = (lowerName) => users[lowerName];
    `),
    'a listener that is handed back the registered path': js(`
      const open = {};
      export function load(file, watch) {
        open[file.replaceAll('\\\\', '/')] = true;
        watch((changed) => delete open[changed]);
      }
    `),
    'a named listener, and what it calls': js(`
      const open = {};
      const forget = (file) => delete open[file];
      function onChange(changed) { forget(changed); }
      export function load(file, watch) {
        open[file.replaceAll('\\\\', '/')] = true;
        watch(onChange);
      }
    `),
    'two namespaces of a store': js(`
      export const user = (store, id) => store.get(\`user:\${id}\`).then(() => store.set(\`seen:\${id}\`, 1));
    `),
  },
  invalid: {
    "a class's key builder with an exception": `
      export class Store {
        constructor(private prefix: string) {}
        scoped(key: string, isGlobal: boolean) {
          if (isGlobal) return key;
          return this.prefix + key;
        }
        write(key: string, isGlobal: boolean) { localStorage.setItem(this.scoped(key, isGlobal), ''); }
        read(key: string, isGlobal: boolean) { return localStorage.getItem(this.scoped(key, isGlobal)); }
        drop(key: string) { localStorage.removeItem(key); } // BUG
      }`,
    'a key builder that can be told to add no prefix': {
      code: {
        'main.js': `
      export const store = {
        prefix: '',
        keyOf(key, options = {}) {
          if (options.noPrefix) return key;
          return this.prefix + key;
        },
        write(key, text, options) { localStorage.setItem(this.keyOf(key, options), text); },
        read(key, options) { return localStorage.getItem(this.keyOf(key, options)); },
        drop(key) { localStorage.removeItem(key); }, // BUG
      };`,
      },
    },
    'a key builder on a prototype': {
      code: {
        'main.js': `
      export function Store(prefix, store) { this.prefix = prefix; this.store = store; }
      Store.prototype.spaced = function (key) { return this.prefix + key; };
      Store.prototype.get = function (key) { return this.store.getItem(this.spaced(key)); };
      Store.prototype.set = function (key, text) { this.store.setItem(this.spaced(key), text); };
      Store.prototype.remove = function (key) { this.store.removeItem(key); }; // BUG`,
      },
    },
    'the one method that leaves out a prefix': {
      code: {
        'main.js': `
      export class Store {
        constructor(prefix, store) { this.prefix = prefix; this.store = store; }
        prefixed(key) { return this.prefix + key; }
        get(key) { return this.store.getItem(this.prefixed(key)); }
        set(key, text) { this.store.setItem(this.prefixed(key), text); }
        remove(keys) { for (const key of keys) this.store.removeItem(key); } // BUG
      }`,
      },
    },
    'a lookup with more parts than the only write': {
      code: {
        'main.js': `
      export class Results {
        constructor() { this.urls = {}; }
        add(request, result) { if (!this.urls[request.url]) this.urls[request.url] = result; }
        find(request) { return this.urls[request.kind + ' ' + request.url]; } // BUG
      }`,
      },
    },
    'a raw delete against the majority, beside a raw write': `
      export class Scene {
        private fields = new Map<string, number>();
        get(name: { text: string }) { return this.fields.get(name.text.toLowerCase()); }
        has(name: { text: string }) { return this.fields.has(name.text.toLowerCase()); }
        set(name: { text: string }) { this.fields.set(name.text.toLowerCase(), 1); }
        copy(other: Map<string, number>) { other.forEach((value, key) => this.fields.set(key, value)); }
        remove(name: { text: string }) { this.fields.delete(name.text); } // BUG
      }`,
    'a prefix that a setting holds': {
      code: {
        'main.js': `
        let prefix = 'app-';
        export const setPrefix = (text) => { prefix = text; };
        export const load = (key) => localStorage.getItem(prefix + key);
        export const save = (key, text) => localStorage.setItem(key, text); // BUG`,
      },
      message: 'not joined to other text',
    },
    'a key that is prefixed before a method prefixes it': {
      code: {
        'main.js': `
        export class Cache {
          constructor(store, space) { this.store = store; this.space = space; }
          prefixed(key) { return \`\${this.space}:\${key}\`; }
          async get(key) {
            key = this.prefixed(key);
            const entry = await this.store.get(key);
            if (entry.isStale) this.delete(key); // BUG
            return entry;
          }
          delete(key) { return this.store.delete(this.prefixed(key)); }
        }`,
      },
      message: 'lays it out again',
    },
    'a raw read of a dictionary in the function that writes it': {
      code: js(`
        const shades = Object.create(null);
        let made = 0;
        export function shadeOf(name) {
          if (name in shades) return; // BUG
          const folded = name.toLowerCase();
          shades[folded] = ++made;
        }
        shadeOf('Ann');
        shadeOf('Ann');
        console.log(made);
      `),
      message:
        'This lookup can miss a stored entry: its key is not lower-cased, but the key that is stored at main.js:7 is.',
      suggested: ['1'],
    },
    'a raw parameter beside a normalised one': {
      code: `
        export class Fields {
          private values: Record<string, string> = {};
          put(name: string, value: string) { this.values[name.trim().toLowerCase()] = value; }
          holds(name: string) { return Object.hasOwn(this.values, name); } // BUG
        }
        const fields = new Fields();
        fields.put('Accept', '*');
        console.log(fields.holds('Accept'));
      `,
      suggested: ['true'],
    },
    'a raw delete in a subclass in another file': {
      code: {
        'base.js': `
          export class Room {
            guests = {};
            enter(guest) { this.guests[guest.nick.toLowerCase()] = guest; }
          }
        `,
        'main.js': `
          import { Room } from './base.js';
          export class Lobby extends Room {
            kick(event) { delete this.guests[event.nick]; } // BUG
          }
        `,
      },
      message: 'This delete can leave its entry behind',
    },
    'an imported table': {
      code: {
        'table.js': `
          export const aliases = {};
          export const alias = (name, to) => { aliases[name.toUpperCase()] = to; };
        `,
        'main.js': `
          import * as table from './table.js';
          export const isAlias = (name) => Object.prototype.hasOwnProperty.call(table.aliases, name); // BUG
        `,
      },
    },
    'a constructor function and its alias for this': {
      code: js(`
      function Client() {
        var self = this;
        this.onTopic = function (message) { return self.rooms[message.room]; }; // BUG
      }
      Client.prototype.join = function (message) { this.rooms[message.room.toLowerCase()] = {}; };
      Client.prototype.part = function (room) { delete this.rooms[room]; }; // BUG
      Client.prototype.has = function (room) { return room.toLowerCase() in this.rooms; };
    `),
    },
    'a reactive delete on a field of a parameter': {
      code: js(`
      export const actions = {
        add(network, user) { this.$set(network.users, user.nick.toLowerCase(), user); },
        remove(network, user) { this.$delete(network.users, user.nick); }, // BUG
      };
    `),
    },
    'a table inside a table': {
      code: js(`
      const seen = {};
      export function mark(room, name) { (seen[room] ??= {})[name.toLowerCase()] = true; }
      export function isMarked(room, name) { return seen[room]?.[name]; } // BUG
    `),
    },
    'an index that a fold builds': {
      code: js(`
      export function match(users, rows) {
        const byEmail = users.reduce((index, user) => { index[user.email.toLowerCase()] = user; return index; }, {});
        return rows.map((row) => byEmail[row.email]); // BUG
      }
    `),
    },
    'a visited set that is tested with the elements of a getter': `
      export class Sheet {
        constructor(readonly path: string, readonly links: { path: string }[]) {}
        get targets() { return this.links.map((link) => link.path.toLowerCase()); }
        visit(done: Set<string>, open: (path: string) => Sheet) {
          done.add(this.path); // BUG
          for (const target of this.targets) if (!done.has(target)) open(target).visit(done, open);
        }
      }
    `,
    'a literal that is not in normal form': {
      code: js(`
        const fields = {};
        const put = (name, value) => { fields[name.toLowerCase()] = value; };
        put('Content-Type', 'text');
        console.log(fields['Content-Type']); // BUG
      `),
      suggested: ['text'],
    },
    'an entry of a literal that no lookup can find': {
      code: js(`
        const sizes = { tbsp: 15, Cup: 240 };
        export const sizeOf = (unit) => sizes[unit.toLowerCase()]; // BUG
      `),
      message: 'its key is lower-cased, but `Cup`, which is stored at main.js:2, is not',
    },
    "a package's constants against a folded lookup": {
      code: js(`
      import { Contracts } from 'chain';
      const known = new Map([[Contracts.router, 'Router'], ['0xab', 'Vault']]);
      export const nameOf = (address) => known.get(address.toLowerCase()); // BUG
    `),
    },
    'one part of a template': {
      code: js(`
        const roles = {};
        const grant = (team, name) => { roles[\`\${team}/\${name.toLowerCase()}\`] = 'owner'; };
        const roleOf = (team, name) => roles[\`\${team}/\${name}\`]; // BUG
        grant('docks', 'Ann');
        console.log(roleOf('docks', 'Ann'));
      `),
      suggested: ['owner'],
    },
    'a method that a subclass of Map does not override': `
      class Folded<T> extends Map<string, T> {
        override set(key: string, value: T) { return super.set(key.toLowerCase(), value); }
      }
      export function register(sizes: Folded<number>, name: string) {
        if (!sizes.has(name)) sizes.set(name, 1); // BUG
      }
    `,
    'a prefix that the write to a store leaves out': {
      code: js(`
        async function depthOf(context, lake) {
          const { cache } = context;
          const known = await cache.get(context, \`depth:\${lake}\`);
          if (known === undefined) await cache.set(context, lake, 9); // BUG
          return known;
        }
        const data = {};
        const context = { cache: Reflect.construct(Object, [{ get: (_, key) => data[key], set: (_, key, value) => (data[key] = value) }]) };
        await depthOf(context, 'tarn');
        console.log(await depthOf(context, 'tarn'));
      `),
      message: 'its key is not laid out as `depth:…`',
      suggested: ['9'],
    },
    'a prefix that one of two entry points leaves out': `
      const cache = new Set<string>();
      export const put = (id: string) => cache.add(\`user:\${id}\`);
      export const has = (id: string) => cache.has(id); // BUG
    `,
    "a package's key builder that one place leaves out": {
      code: js(`
        import { normalizePath } from 'bundler';
        const modules = new Map();
        export const load = (file) => modules.set(normalizePath(file), 1);
        export const unload = (file) => modules.delete(file); // BUG
      `),
      message: 'its key is not made by `normalizePath`',
    },
    'a conversion that one lookup adds': {
      code: js(`
        export function onChange(sources, router, file) {
          sources.set(router.current, 1);
          if (!sources.has(router.fileToUrl(file)) && router.isIdle) return; // BUG
          router.log(file);
          return sources.get(file);
        }
      `),
      message: 'its key is made by `fileToUrl`',
    },
    'another separator in a dictionary': {
      code: js(`
        const walls = {};
        const build = (x, y) => { walls[\`\${x},\${y}\`] = true; };
        const isWall = (x, y) => \`\${x}:\${y}\` in walls; // BUG
        build(1, 2);
        console.log(isWall(1, 2));
      `),
      suggested: ['true'],
    },
  },
});

testRule('no-deviant-key', {
  beside: ['consistent-key-encoding'],
  options: { likely: true },
  invalid: {
    'values that only share a name': {
      code: js(`
      const users = {};
      export const add = (row) => { users[row.login] = row; }; // BUG
      export const find = (login) => users[login.toLowerCase()];
    `),
    },
    'a missing trim': {
      code: js(`
      const tags = new Set();
      export const add = (tag) => tags.add(tag.trim());
      export const has = (tag) => tags.has(tag); // BUG
    `),
    },
  },
});
