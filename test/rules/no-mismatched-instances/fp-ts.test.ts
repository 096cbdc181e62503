import { testRule } from '../harness.js';
import { FP_TS, USER } from './preludes.js';

testRule('no-mismatched-instances', {
  valid: {
    'one instance throughout': `${FP_TS}
      const users = pipe(S.fromArray(byId)([ann()]), S.insert(byId)(bob()), S.remove(byId)(ann()));
      console.log(S.elem(byId)(bob())(users));`,
    'two spellings of one instance': `${FP_TS}
      const users = S.fromArray(byId)([ann()]);
      S.elem<User>({ equals: (a, b) => b.id === a.id })(ann())(users);
      S.elem<User>(Eq.struct({ id: N.Eq }))(ann())(users);
      S.elem(Ord.reverse(Ord.contramap((user: User) => user.id)(N.Ord)))(ann())(users);
      S.elem(Ord.fromCompare<User>((a, b) => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0)))(ann())(users);`,
    'an Ord that only sorts the output': `${FP_TS}
      const byAddress = Ord.contramap((user: User) => user.email)(Str.Ord);
      S.toArray(byAddress)(S.fromArray(byId)([ann()]));
      M.keys(byAddress)(M.upsertAt(byId)(ann(), 1)(new Map()));`,
    'the Eq of the output of map, chain and filterMap': `${FP_TS}
      const users = S.fromArray(byId)([ann()]);
      S.elem(Str.Eq)('x')(pipe(users, S.map(Str.Eq)((user) => user.email)));
      S.elem(byEmail)(bob())(pipe(users, S.chain(byEmail)((user) => S.fromArray(byId)([user]))));`,
    "the Eq of a map's values": `${FP_TS}
      const desks = M.upsertAt(byId)(ann(), 'north')(new Map());
      M.elem(anyCase)('NORTH')(desks);
      M.getEq(byId, anyCase).equals(desks, desks);`,
    'keys that are filed anew': `${FP_TS}
      const users = S.fromArray(byId)([ann(), bob()]);
      S.elem(byEmail)(bob())(S.fromArray(byEmail)([...users]));`,
    'a native set that is searched with an Eq': `${FP_TS}
      S.elem(byId)(ann())(new Set([ann()]));
      S.elem(anyCase)('etag')(new Set(['ETag']));`,
    'one empty set that starts two collections': `${FP_TS}
      const none = new Set<User>();
      S.elem(byId)(ann())(S.insert(byId)(ann())(none));
      S.elem(byEmail)(ann())(S.insert(byEmail)(ann())(none));`,
    'a helper that each caller gives its own instance': `${FP_TS}
      const addAll = <A>(eq: Eq.Eq<A>, into: Set<A>, items: A[]) => items.reduce((set, item) => S.insert(eq)(item)(set), into);
      const holds = <A>(eq: Eq.Eq<A>, set: Set<A>, item: A) => S.elem(eq)(item)(set);
      holds(byId, addAll(byId, new Set(), [ann()]), bob());
      holds(byEmail, addAll(byEmail, new Set(), [ann()]), bob());`,
    'a class that keeps the instance that it is given': `${FP_TS}
      class Bag<A> {
        private items = new Set<A>();
        constructor(private readonly eq: Eq.Eq<A>) {}
        add(item: A) { this.items = S.insert(this.eq)(item)(this.items); }
        has(item: A) { return S.elem(this.eq)(item)(this.items); }
      }
      const [ids, emails] = [new Bag(byId), new Bag(byEmail)];
      ids.add(ann()); emails.add(ann()); ids.has(bob()); emails.has(bob());`,
    'an instance that a setting chooses': `${FP_TS}
      const exact = process.argv.length > 2;
      const eq = exact ? Str.Eq : anyCase;
      S.elem(eq)('a')(S.fromArray(eq)(['A']));
      let tags = new Set<string>();
      for (const tag of ['a', 'A']) tags = exact ? S.insert(Str.Eq)(tag)(tags) : S.insert(anyCase)(tag)(tags);`,
    'an instance that cannot be read': `${FP_TS}
      declare const mystery: Eq.Eq<User>;
      S.elem(mystery)(ann())(S.fromArray(byId)([ann()]));`,
    'native lookups of primitives under a strict Eq': `${FP_TS}
      S.fromArray(Str.Eq)(['a']).has('b');
      M.upsertAt(N.Eq)(1, 'one')(new Map()).get(1);`,
    'native lookups of keys that the collection holds': `${FP_TS}
      const kept = ann();
      const desks = M.upsertAt(byId)(kept, 'north')(new Map<User, string>());
      desks.get(kept);
      for (const user of desks.keys()) desks.get(user);
      const tags = S.fromArray(anyCase)(process.argv);
      [...tags].filter((tag) => tags.has(tag));`,
    'native lookups that ask which of the inputs were kept': `${FP_TS}
      const [people, tags] = [[ann(), ann()], ['a', 'A']];
      const [users, spellings] = [S.fromArray(byId)(people), S.fromArray(anyCase)(tags)];
      people.filter((user) => users.has(user));
      tags.filter((tag) => spellings.has(tag));`,
    'a native copy that is used with the Eq': `${FP_TS}
      const users = S.fromArray(byId)([ann()]);
      S.elem(byId)(ann())(new Set([...users].filter(Boolean)));`,
    'a native lookup that folds its key': `${FP_TS}
      const tags = S.fromArray(anyCase)(process.argv.map((tag) => tag.toLowerCase()));
      tags.has(process.title.toLowerCase());`,
    'a native write behind a lookup with the Eq': `${FP_TS}
      const users = S.fromArray(byId)([ann()]);
      for (const user of [ann(), bob()]) if (!S.elem(byId)(user)(users)) users.add(user);`,
    'a module of the project with the same names': {
      'set.ts': `export const fromArray = (_: unknown) => <A>(items: A[]) => new Set(items);
        export const elem = (_: unknown) => <A>(item: A) => (set: Set<A>) => set.has(item);`,
      'main.ts': `${FP_TS.replace("'fp-ts/lib/Set.js'", "'./set.js'")}
        S.elem(byEmail)(ann())(S.fromArray(byId)([ann()]));`,
    },
  },
  invalid: {
    'a lookup under another Eq': {
      code: `${FP_TS}
        const users = S.fromArray(byId)([ann()]);
        console.log(S.elem(byEmail)(bob())(users)); // BUG`,
      message: /compares keys with `byEmail`, but the collection was built with `byId` at main\.ts:\d+/,
      suggested: ['false', 'true'],
    },
    'an uncurried lookup': `${FP_TS}
      S.elem(byEmail)(bob(), S.fromArray(byId)([ann()])); // BUG`,
    'one stage of a pipe, and not those after it': `${FP_TS}
      pipe(
        new Set<User>(),
        S.insert(byId)(ann()),
        S.filter((user) => user.id > 0),
        S.insert(byEmail)(bob()), // BUG
        S.remove(byId)(ann()),
      );`,
    'one cause once': `${FP_TS}
      const users = S.fromArray(byId)([ann()]);
      S.elem(byEmail)(ann())(users); // BUG
      S.remove(byEmail)(bob())(users);`,
    'a union under the order of display': `${FP_TS}
      const byAddress = Ord.contramap((user: User) => user.email)(Str.Ord);
      S.union(byAddress)(S.fromArray(byId)([ann()]), S.fromArray(byId)([bob()])); // BUG`,
    'a second operand that was built otherwise': `${FP_TS}
      const joined = S.fromArray(byEmail)([bob()]);
      pipe(S.fromArray(byId)([ann()]), S.difference(byId)(joined)); // BUG`,
    'a comparison of sets': `${FP_TS}
      const sameUsers = S.getEq(byEmail);
      sameUsers.equals(S.fromArray(byId)([ann()]), S.fromArray(byId)([bob()])); // BUG`,
    'a monoid of sets': `${FP_TS}
      S.getUnionMonoid(byEmail).concat(S.fromArray(byId)([ann()]), S.fromArray(byId)([bob()])); // BUG`,
    'a fold with a monoid of sets': {
      code: `import { concatAll } from 'fp-ts/lib/Monoid.js';\n${FP_TS}
        const teams = [ann(), bob()].map((user) => S.fromArray(byId)([user]));
        concatAll(S.getUnionMonoid(byId))(teams);
        concatAll(N.MonoidSum)(teams.map(S.size));
        console.log(pipe(teams, concatAll(S.getUnionMonoid(byEmail))).size); // BUG`,
      suggested: ['2', '1'],
    },
    'a foldMap with a monoid of sets': `import * as A from 'fp-ts/lib/Array.js';\n${FP_TS}
      A.foldMap(S.getUnionMonoid(byEmail))((user: User) => S.fromArray(byId)([user]))([ann(), bob()]); // BUG`,
    'a map that is changed by reference': `${FP_TS}
      const desks = pipe(new Map<User, string>(), M.upsertAt(byId)(ann(), 'north'), M.map((desk) => desk.trim()));
      M.deleteAt<User>(Eq.eqStrict)(ann())(desks); // BUG`,
    'a normaliser that only one side applies': `${FP_TS}
      M.lookup(Str.Eq)('etag')(M.upsertAt(anyCase)('ETag', 1)(new Map())); // BUG`,
    'the output of map, under its own Eq': `${FP_TS}
      const emails = pipe(S.fromArray(byId)([ann()]), S.map(anyCase)((user) => user.email));
      S.elem(Str.Eq)('DESK@example.org')(emails); // BUG`,
    'a loop that starts from the constant empty set': `${FP_TS}
      let users: Set<User> = S.empty;
      for (const user of [ann(), bob()]) users = S.insert(byId)(user)(users);
      S.elem(byEmail)(bob())(users); // BUG`,
    'a fold with the functions of fp-ts': `import * as A from 'fp-ts/lib/Array.js';\n${FP_TS}
      const users = pipe([ann(), bob()], A.reduce(new Set<User>(), (set, user) => S.insert(byId)(user)(set)));
      S.elem(byEmail)(bob())(users); // BUG`,
    'functions that were given their Eq beforehand': `${FP_TS}
      const toSet = S.fromArray(byId);
      const isMember = S.elem(byEmail);
      isMember(bob())(toSet([ann()])); // BUG`,
    'the methods of one class': `${FP_TS}
      export class Team {
        private members = new Set<User>();
        join(user: User) { this.members = S.insert(byId)(user)(this.members); }
        leave(user: User) { this.members = S.remove(byEmail)(user)(this.members); } // BUG
        has(user: User) { return S.elem(byId)(user)(this.members); }
      }`,
    'two writers, at the later one': `${FP_TS}
      let members = new Set<User>();
      export const join = (user: User) => { members = S.insert(byId)(user)(members); };
      export const invite = (user: User) => { members = S.insert(byEmail)(user)(members); }; // BUG`,
    'one slip among the many writers of a variable': `${FP_TS}
      let members = new Set<User>();
      ${Array.from({ length: 30 }, (_, index) => `export function join${String(index)}() { members = S.insert(byId)(ann())(members); }`).join('\n')}
      export const isMember = S.elem(byEmail)(bob())(members); // BUG`,
    'a caller that leaves a helper its default instance': `${FP_TS}
      function roster({ eq = Eq.eqStrict }: { eq?: Eq.Eq<User> } = {}) {
        return {
          add: (users: Set<User>) => S.insert(eq)(ann())(users),
          drop: (users: Set<User>) => S.remove(eq)(ann())(users), // BUG
        };
      }
      const users = roster({ eq: byId }).add(new Set());
      roster({ eq: byId }).drop(users);
      roster().drop(users);`,
    'a table of commands': `${FP_TS}
      const commands = { join: S.insert(byId), leave: S.remove(byEmail) };
      const verbs = ['join', 'leave'] as const;
      verbs.reduce((users, verb) => commands[verb](ann())(users), new Set<User>()); // BUG`,
    'the cases of a reducer': `${FP_TS}
      type Action = { type: 'add' | 'drop'; user: User };
      function reduce(state: { picked: Set<User> }, action: Action) {
        switch (action.type) {
          case 'add': return { ...state, picked: S.insert(byId)(action.user)(state.picked) };
          case 'drop': return { ...state, picked: S.remove(byEmail)(action.user)(state.picked) }; // BUG
        }
      }
      const actions: Action[] = [{ type: 'add', user: ann() }, { type: 'drop', user: bob() }];
      actions.reduce(reduce, { picked: new Set<User>() });`,
    'the one caller that hands a helper the wrong instance': `${FP_TS}
      const holds = <A>(eq: Eq.Eq<A>, set: Set<A>, item: A) => S.elem(eq)(item)(set);
      const users = S.fromArray(byId)([ann()]);
      holds(byId, users, bob());
      holds(byEmail, users, bob()); // BUG`,
    'one helper that fills a set twice': `${FP_TS}
      const addAll = <A>(eq: Eq.Eq<A>, into: Set<A>, items: A[]) => items.reduce((set, item) => S.insert(eq)(item)(set), into);
      const first = addAll(byId, new Set(), [ann()]);
      addAll(byEmail, first, [bob()]); // BUG`,
    'a helper that only one caller misleads': `${FP_TS}
      const isKnown = (users: Set<User>) => S.elem(byId)(bob())(users); // BUG
      isKnown(S.fromArray(byId)([ann()]));
      isKnown(S.fromArray(byEmail)([ann()]));`,
    'a replacement under another Eq': `${FP_TS}
      export class Team {
        private members = S.fromArray(byId)([ann()]);
        load() { this.members = S.fromArray(byEmail)([ann(), bob()]); } // BUG
        has(user: User) { return S.elem(byId)(user)(this.members); }
      }`,
    'modules from the root of the package, and through a barrel': {
      code: {
        'fp.ts': `export { readonlySet as RS, eq, number, string } from 'fp-ts';`,
        'main.ts': `import { eq, number, RS, string } from './fp.js';\n${USER}
        const users = RS.fromReadonlyArray<User>(eq.struct({ id: number.Eq }))([ann()]);
        RS.elem<User>(eq.struct({ email: string.Eq }))(bob())(users); // BUG`,
      },
    },
    CommonJS: {
      code: {
        'main.cjs': `const { fromArray, elem } = require('fp-ts/Set');
        const users = fromArray({ equals: (a, b) => a.id === b.id })([{ id: 1, email: 'x' }]);
        elem({ equals: (a, b) => a.email === b.email })({ id: 2, email: 'x' })(users); // BUG`,
      },
    },
    'a native has': {
      code: `${FP_TS}
        const users = S.fromArray(byId)([ann()]);
        console.log(users.has(/* again */ ann()), !users.has(bob())); // BUG`,
      message: 'the native method compares keys with `===`',
      fixed: 'true true',
      contains: 'S.elem(byId)(/* again */ ann())(users), !S.elem(byId)(bob())(users)',
    },
    'a native get': {
      code: `${FP_TS}
        const desks = pipe(new Map<User, string>(), M.upsertAt(byId)(ann(), 'north'));
        console.log(desks.get(ann())?.length, desks.get(bob()) ?? 'none'); // BUG`,
      fixed: '5 none',
      contains: "import * as O from 'fp-ts/lib/Option.js';",
    },
    'a native has on a readonly copy, with a folded key': {
      code: `${FP_TS}
        const tags: ReadonlySet<string> = new Set(S.fromArray(anyCase)(['ETag']));
        console.log(tags.has('etag')); // BUG`,
      fixed: 'true',
      contains: "RS.elem(anyCase)('etag')(tags)",
    },
    'a native lookup in a file that knows nothing of fp-ts': {
      code: {
        'users.ts': `${FP_TS}export { ann };
          export const sameUser = Eq.contramap((user: User) => user.id)(N.Eq);
          export const users = S.fromArray(sameUser)([ann()]);`,
        'main.ts': `import { ann, users } from './users.js';
          console.log(users.has(ann())); // BUG`,
      },
      fixed: 'true',
      contains: 'import { ann, users, sameUser }',
    },
    'a native lookup in a helper that also serves native sets': {
      code: `${FP_TS}
        const holds = (users: Set<User>, user: User) => users.has(user); // BUG
        const kept = ann();
        console.log(holds(S.fromArray(byId)([ann()]), ann()), holds(new Set([kept]), kept));`,
      suggested: ['true true'],
    },
    'a native get that feeds an update': {
      code: `${FP_TS}
        const count = (counts: Map<User, number>, user: User) => M.upsertAt(byId)(user, (counts.get(user) ?? 0) + 1)(counts); // BUG
        console.log([...[ann(), ann()].reduce(count, new Map<User, number>()).values()]);`,
      fixed: '[ 2 ]',
    },
    'a union by spreading': `${FP_TS}
      const [a, b] = [S.fromArray(byId)([ann()]), S.fromArray(byId)([ann()])];
      console.log(new Set([...a, ...b]).size); // BUG`,
    'a collation that folds case, against a strict Eq': `${FP_TS}
      const collated = Eq.fromEquals<string>((a, b) => a.localeCompare(b, 'en', { sensitivity: 'base' }) === 0);
      S.elem(Str.Eq)('a')(S.fromArray(collated)(['A'])); // BUG`,
    'a native has whose key would not fit the type of the Eq': `${FP_TS}
      const sameId = Eq.struct({ id: N.Eq });
      S.fromArray<User>(sameId)([ann()]).has({ id: 1, email: '' }); // BUG`,
    'a native add': `${FP_TS}
      const users = S.fromArray(byId)([ann()]);
      users.add(ann()); // BUG`,
    'a native delete': `${FP_TS}
      const desks = M.upsertAt(byId)(ann(), 'north')(new Map());
      desks.delete(ann()); // BUG`,
  },
});
