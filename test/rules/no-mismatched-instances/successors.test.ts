import { testRule } from '../harness.js';
import { CORE, ESFX, THI_NG } from './preludes.js';

const EXPORTED_COPY = `${CORE}
  const users = new HashSet([ann()], byId);
  export const snapshot = () => new Set(users);`;

const INDEX = `
  class Index {
    private readonly pages: HashMap<string, number>;
    constructor(equaler?: Equaler<string>) { this.pages = new HashMap(equaler); }
    put(word: string, page: number) { this.pages.set(word, page); return this; }
    find(word: string) { return this.pages.get(word); }
    clone() {
      const twin = new Index(); /**/
      for (const [word, page] of this.pages) twin.put(word, page);
      return twin;
    }
  }
  new Index(anyCase).put('A', 1).clone().find('a');`;

const REFILED = `${ESFX}
  class Team {
    private users = new HashSet([ann()], byId);
    has(user: User) { return this.users.has(user); }
    mergeDesks() { this.users = new HashSet(this.users, byEmail); } /**/
  }
  new Team().has(bob());`;

testRule('no-mismatched-instances', {
  valid: {
    'a copy that inherits the instance': `${CORE}
      const users = new HashSet([ann()], byId);
      new HashSet(users).has(ann());
      new ImmutableHashSet(users).has(ann());`,
    'a copy that is given an instance': `${ESFX}
      const users = new HashSet([ann()], byId);
      new HashSet(users, users.equaler).has(ann());
      new HashSet(users, byEmail).has(bob());`,
    'a copy that is only iterated and counted': `${CORE}
      const copy = new Set(new HashSet([ann()], byId));
      for (const user of copy) console.log(user, copy.size);`,
    "a copy that is asked only for its source's own keys": `${CORE}
      const tags = new HashSet(process.argv, anyCase);
      const pending = new Set(tags);
      tags.forEach((tag) => pending.delete(tag));
      const kept = ann();
      new Set(new HashSet([kept], byId)).has(kept);`,
    'a native copy of primitives under the default': `${CORE}
      new Set(new HashSet(['a'])).has('b');
      new Map(new HashMap([[1, 'one']], Hash.number)).get(2);`,
    'a set of something else than the keys': `${CORE}
      const users = new HashSet([ann()], byId);
      new Set([...users].map((user) => user.email)).has('x');
      new Set(new HashMap([['a', 'b']], anyCase).values()).has('B');`,
    'a default copy where the instance reads every field': `${CORE}
      const users = new HashSet<User>([ann()], Hash.struct({ id: Hash.number, email: Hash.string }));
      new HashSet([...users]).has(ann());`,
    'keys that move into an older collection': `${ESFX}
      const spellings = new HashSet<string>();
      function note(tags: HashSet<string>) { for (const tag of tags) spellings.add(tag); }
      note(new HashSet(['A'], anyCase));
      spellings.has('a');`,
    'a switch between two equalities': `${ESFX}
      class Filter {
        private tags = new HashSet(['A'], anyCase);
        setExact(exact: boolean) { this.tags = exact ? new HashSet(this.tags) : new HashSet(this.tags, anyCase); }
        has(tag: string) { return this.tags.has(tag); }
      }
      new Filter().has('a');`,
    'an instance that a setting chooses': `${ESFX}
      let tags = new HashSet(anyCase);
      if (process.argv.includes('--exact')) tags = new HashSet<string>();
      tags.add('A').has('a');`,
    'a placeholder that gives way to the real collection': `${ESFX}
      class Filter {
        private tags = new HashSet<string>();
        load() { this.tags = new HashSet(['A'], anyCase); }
        has(tag: string) { return this.tags.has(tag); }
      }
      new Filter().has('a');`,
    'a reset that keeps the instance': `${ESFX}
      class Filter {
        private tags: HashSet<string>;
        constructor(private readonly equaler: Equaler<string>) { this.tags = new HashSet(equaler); }
        reset() { this.tags = new HashSet(this.equaler); }
        has(tag: string) { return this.tags.has(tag); }
      }
      new Filter(anyCase).has('a');
      new Filter(Equaler.defaultEqualer).has('a');`,
    'two objects that each hold their own kind of set': `${ESFX}
      class Holder { constructor(public tags: HashSet<string>) {} has(tag: string) { return this.tags.has(tag); } }
      const [loose, exact] = [new Holder(new HashSet(anyCase)), new Holder(new HashSet<string>())];
      exact.tags = new HashSet<string>();
      loose.has('a'); exact.has('a');`,
    'a variable that is given either of two kinds of set': `${CORE}
      function tagsFor(loose: boolean) {
        let tags: Set<string> = new HashSet([], anyCase);
        if (loose) return tags;
        tags = new Set();
        return tags;
      }
      tagsFor(true).has('a');`,
    'a set that is made when there is none yet': `${ESFX}
      const groups = new Map([['loose', new HashSet(anyCase)]]);
      function join(group: string, tag: string) {
        let tags = groups.get(group);
        if (!tags) groups.set(group, (tags = new HashSet()));
        tags.add(tag);
      }
      join('exact', 'a');`,
    'a clone that passes the instance on': `${ESFX}${INDEX.replace('new Index()', 'new Index(this.pages.equaler)')}`,
    'keys that are filed anew on purpose': REFILED,
    'a copy whose uses are not known': EXPORTED_COPY,
  },
  invalid: {
    'a native copy of a HashSet': {
      code: `${CORE}
        const users = new HashSet([ann()], byId);
        const snapshot = (): ReadonlySet<User> => new Set<User>(users); // BUG
        console.log(snapshot().has({ id: 1, email: '' }));`,
      message: /built with `byId` at main\.ts:\d+, but the copy uses `===`/,
      fixed: 'true',
      contains: 'new HashSet<User>(users)',
    },
    'a native copy of a map under the default': {
      code: `${CORE}
        const desks = new Map(new HashMap([[ann(), 'north']])); // BUG
        console.log(desks.get(ann()));`,
      fixed: 'north',
    },
    'a copy through an array': {
      code: `${CORE}
        const tags = new HashSet(['ETag', ''], anyCase);
        const named = new HashSet([...tags].filter((tag) => tag !== '')); // BUG
        console.log(named.has('etag'));`,
      fixed: 'true',
      contains: "!== ''), anyCase)",
    },
    'a map whose values are changed on the way': {
      code: `${CORE}
        const counts = new HashMap([['ETag', 1]], anyCase);
        const doubled = new Map(Array.from(counts, ([name, count]) => [name, count * 2] as const)); // BUG
        console.log(doubled.get('etag'));`,
      fixed: '2',
    },
    'a union by spreading': {
      code: `${CORE}
        const [a, b] = [new HashSet(['A'], anyCase), new HashSet(['a'], anyCase)];
        console.log(new Set([...a, ...b]).size); // BUG`,
      fixed: '1',
    },
    'a key that is added by spreading': {
      code: `${CORE}
        const users = new HashSet([ann()], byId);
        console.log(new Set([...users, ann()]).size); // BUG`,
      fixed: '1',
    },
    'a key that an updater spreads in': {
      code: `${CORE}
        let users: ReadonlySet<User> = new HashSet([ann()], byId);
        const update = (change: (old: ReadonlySet<User>) => ReadonlySet<User>) => { users = change(users); };
        update((old) => new Set([...old, ann()])); // BUG
        console.log(users.size);`,
      fixed: '1',
    },
    'a copy in another file': {
      code: {
        'copy.ts': `export const copyOf = <A>(items: ReadonlySet<A>) => new Set(items); // BUG`,
        'main.ts': `import { copyOf } from './copy.js';\n${CORE}
          console.log(copyOf(new HashSet(['A'], anyCase)).has('a'));`,
      },
      fixed: 'true',
    },
    'a copy in a helper that also serves native sets': {
      code: `${CORE}
        const copyOf = <A>(items: ReadonlySet<A>) => new Set(items); // BUG
        console.log(copyOf(new HashSet(['A'], anyCase)).has('a'), copyOf(new Set([ann()])).size);`,
      suggested: ['true 1'],
    },
    'a copy from which a variable takes its type': `${CORE}
      let tags = new Set(new HashSet(['A'], anyCase)); // BUG
      tags.has('a');
      if (process.argv.length > 9) tags = new Set();`,
    'an @esfx copy': {
      code: `${ESFX}
        class Filter {
          private tags = new HashSet(['Sunset'], anyCase);
          has(tag: string) { return this.tags.has(tag); }
          duplicate() {
            const twin = new Filter();
            twin.tags = new HashSet(this.tags); // BUG
            return twin;
          }
        }
        console.log(new Filter().duplicate().has('sunset'));`,
      fixed: 'true',
    },
    'an @esfx copy where the instance has no name': {
      code: {
        'copy.ts': `import { HashMap } from '@esfx/collections-hashmap';
          export function copyOf<K, V>(map: HashMap<K, V>) { return new HashMap(map); } // BUG`,
        'main.ts': `import { copyOf } from './copy.js';\n${ESFX}
          console.log(copyOf(new HashMap([[ann(), 'north']], byId)).get(ann()));`,
      },
      fixed: 'north',
      contains: 'new HashMap(map, map.equaler)',
    },
    'a native copy of an @esfx set': {
      code: `${ESFX}
        const copy = new Set(new HashSet(['A'], anyCase)); // BUG
        console.log(copy.has('a'));`,
      suggested: ['true'],
    },
    'a copy that is filled in a loop': {
      code: `${ESFX}
        function short(tags: HashSet<string>) {
          const kept = new HashSet<string>(); // BUG
          for (const tag of tags) if (tag.length < 5) kept.add(tag);
          return kept;
        }
        console.log(short(new HashSet(['A'], anyCase)).has('a'));`,
      suggested: ['true'],
    },
    'a merge of several maps into a default one': {
      code: `${ESFX}
        const layers = [new HashMap([['A', 1]], anyCase), new HashMap([['a', 2]], anyCase)];
        const merged = new HashMap<string, number>(); // BUG
        for (const layer of layers) layer.forEach((value, key) => merged.set(key, value));
        console.log(merged.size);`,
      suggested: ['1'],
    },
    "a clone that leaves out its constructor's instance": `${ESFX}${INDEX.replace('/**/', '// BUG')}`,
    '@thi.ng copies': {
      code: `${THI_NG}
        const users = new ArraySet([ann()], { equiv: sameEmail });
        const native = new Set(users); // BUG
        const plain = new ArraySet(users); // BUG
        console.log(native.has(bob()), plain.has(bob()));`,
      fixed: 'true true',
      contains: ['users.copy()', 'new ArraySet(users, users.opts())'],
    },
    'a copy into Immutable.js': `import * as Immutable from 'immutable';\n${CORE}
      Immutable.Set(new HashSet(['A'], anyCase)).has('a'); // BUG`,
    'a reset that forgets the instance': {
      code: `${ESFX}
        class Filter {
          private tags = new HashSet(anyCase);
          reset() { this.tags = new HashSet(); } // BUG
          add(tag: string) { return this.tags.add(tag).size; }
        }
        const filter = new Filter();
        filter.reset();
        console.log(filter.add('A'), filter.add('a'));`,
      message: 'replaces one that was built with `anyCase`',
      fixed: '1 1',
    },
    'a reset that forgets the instance of a constructor': {
      code: `${CORE}
        class Cache<K> {
          private entries: HashMap<K, number>;
          constructor(instance: Hash<K>) { this.entries = new HashMap([], instance); }
          clear() { this.entries = new HashMap(); } // BUG
          count(key: K) { return this.entries.set(key, 1).size; }
        }
        const cache = new Cache(anyCase);
        cache.clear();
        console.log(cache.count('A'), cache.count('a'));`,
      fixed: '1 1',
      contains: 'new HashMap([], this.entries.instance)',
    },
    'a variable that is reset to a native set in a loop': {
      code: `${CORE}
        let batch: Set<string> = new HashSet([], anyCase);
        for (const tag of ['x', '', 'A', 'a']) {
          if (tag === '') batch = new Set(); // BUG
          else batch.add(tag);
        }
        console.log(batch.size);`,
      fixed: '1',
    },
    'a reset in straight-line code': {
      code: `${ESFX}
        let tags = new HashSet(anyCase);
        tags.add('x');
        tags = new HashSet(); // BUG
        console.log(tags.add('A').has('a'));`,
      fixed: 'true',
    },
    'a reset that gives a factory no instance': `${ESFX}
      const bufferOf = (equaler?: Equaler<string>) => new HashSet<string>(equaler);
      class Edits {
        private queued = bufferOf(anyCase);
        add(tag: string) { this.queued.add(tag); }
        flush() { this.queued = bufferOf(); } // BUG
      }
      new Edits().add('A');`,
    'a reset to another instance': {
      code: `${CORE}
        let users = new HashSet([ann()], byId);
        function reload() { users = new HashSet([ann()], byEmail); } // BUG
        reload();
        console.log(users.has(bob()));`,
      suggested: ['false'],
    },
    'a state that is reset by spreading': {
      code: `${CORE}
        const initial = { tags: new HashSet(['x'], anyCase), page: 0 };
        const reset = (state: typeof initial) => ({ ...state, tags: new HashSet<string>() }); // BUG
        let state = initial;
        for (const tag of ['A', 'a']) {
          if (tag === 'A') state = reset(state);
          state.tags.add(tag);
        }
        console.log(state.tags.size);`,
      fixed: '1',
    },
    "a React state's copy and reset": {
      code: `import { useState } from 'react';\n${CORE}
        export function useTags() {
          const [tags, setTags] = useState<Set<string>>(() => new HashSet([], anyCase));
          const add = (tag: string) => setTags((old) => new Set(old).add(tag)); // BUG
          const reset = () => setTags(new Set()); // BUG
          return { add, reset, has: (tag: string) => tags.has(tag) };
        }`,
      fixed: '',
    },
  },
});

testRule('no-mismatched-instances', {
  options: { likely: true },
  invalid: {
    'a copy whose uses are not known': `${EXPORTED_COPY} // BUG`,
    'keys that are filed anew': REFILED.replace('/**/', '// BUG'),
  },
});
