import { testRule } from '../harness.js';
import { CORE, ESFX, THI_NG } from './preludes.js';

const SAME_MEMBERS = `const sameMembers = (a: HashSet<string>, b: HashSet<string>) => a.size === b.size && [...a].every((tag) => b.has(tag));`;

const JOIN = `${ESFX}
  const users = new HashSet([ann(), bob()], byId);
  const desks = new HashSet([ann()], byEmail);
  for (const user of users) desks.has(user);`;

testRule('no-mismatched-instances', {
  valid: {
    'operands with one instance, however it is spelled': `${CORE}
      new HashSet([ann()], byId).union(new HashSet<User>([bob()], Hash.struct({ id: Hash.number })));`,
    'the default, where the other instance reads every field': `${CORE}
      const whole = Hash.struct({ id: Hash.number, email: Hash.string });
      new HashSet([ann()]).union(new HashSet<User>([bob()], whole));`,
    'the default, on primitives': `${CORE}
      new HashSet(['a']).union(new HashSet(['b'], Hash.string)).union(new SortedSet(['c']));`,
    'orders that differ only in direction': `${CORE}
      const order = Order.by((user: User) => user.id);
      new SortedSet([ann()], order).union(new SortedSet([bob()], Order.reverse(order)));`,
    'a native set as a list of keys': `${CORE}
      new HashSet([ann()], byId).difference(new Set([ann()]));`,
    "a collection that is given another's own instance": `${CORE}
      const users = new HashSet([ann()], byId);
      users.union(new HashSet([bob()], users.instance)).union(new HashSet(users));`,
    'a helper whose callers each agree with themselves': `${CORE}
      const both = <A>(a: HashSet<A>, b: HashSet<A>) => a.intersection(b);
      both(new HashSet([ann()], byId), new HashSet([bob()], byId));
      both(new HashSet([ann()], byEmail), new HashSet([bob()], byEmail));`,
    'a comparison by hand under one instance': `${ESFX}${SAME_MEMBERS}
      sameMembers(new HashSet(['a'], anyCase), new HashSet(['A'], anyCase));
      sameMembers(new HashSet(['a']), new HashSet(['A']));`,
    'sizes that are compared to count twins': `${ESFX}
      const users = new HashSet([ann(), bob()], byId);
      console.log(new HashSet(users, byEmail).size === users.size);`,
    'a join of two collections': JOIN,
    'a helper that looks keys up in an index of them': `${ESFX}
      const covered = (tags: HashSet<string>, index: HashSet<string>) => [...tags].every((tag) => index.has(tag));
      const spellings = new HashSet(['a', 'A']);
      covered(spellings, new HashSet(spellings, anyCase));`,
    'keys that are filed anew in a loop': `${ESFX}
      const desks = new HashSet(byEmail);
      for (const user of new HashSet([ann(), bob()], byId)) desks.add(user);`,
    'a union into a set that is given': `${THI_NG}
      const out = new ArraySet<User>(null, { equiv: sameEmail });
      union(new ArraySet([ann()], { equiv: sameEmail }), new ArraySet([bob()]), out);
      into(out, new ArraySet([bob()]));`,
    'a difference with a native set': `${THI_NG}
      difference(new ArraySet([ann()], { equiv: sameEmail }), new Set([bob()]));`,
    "operands that come from the other's options, or from its empty()": `${THI_NG}
      const users = new ArraySet([ann()], { equiv: sameEmail });
      union(users, new ArraySet([bob()], users.opts()));
      union(users, users.empty().add(bob()));`,
  },
  invalid: {
    'a union of two instances': {
      code: `${CORE}
        const invited = new HashSet([ann()], byId);
        const joined = new HashSet([bob()], byEmail);
        console.log(invited.union(joined).size, joined.union(invited).size); // BUG`,
      message: /depends on which operand comes first: one collection was built with `byId` .* the other with `byEmail`/,
      suggested: ['2 2', '1 1'],
    },
    'the default, where the other instance ignores a field': {
      code: `${CORE}
        const seen = new HashSet([bob()]);
        console.log(new HashSet([ann()], byEmail).isSubsetOf(seen), seen.has(ann())); // BUG`,
      suggested: ['true true'],
    },
    'later versions of persistent sets': `${CORE}
      const ids = new ImmutableHashSet<User>([], byId).add(ann()).filter(Boolean);
      ids.equals(new ImmutableHashSet<User>([], byEmail).add(ann())); // BUG`,
    "a map's keys": `${CORE}
      const desks = new HashMap([[ann(), 'north']], byEmail);
      new HashSet([bob()], byId).difference(desks.keySet()); // BUG`,
    'collections from one factory': `${CORE}
      const setOf = (instance: Hash<User>) => new HashSet([ann()], instance);
      setOf(byId).union(setOf(byId));
      setOf(byId).union(setOf(byEmail)); // BUG`,
    'the one call of a helper whose operands disagree': `${CORE}
      const both = <A>(a: HashSet<A>, b: HashSet<A>) => a.intersection(b); // BUG
      both(new HashSet([ann()], byId), new HashSet([bob()], byId));
      both(new HashSet([ann()], byEmail), new HashSet([bob()], byId));`,
    'a HashSet that fp-ts searches under another Eq': {
      code: `import * as S from 'fp-ts/lib/Set.js';\nimport * as Str from 'fp-ts/lib/string.js';\n${CORE}
        const headers = new HashSet(['ETag'], anyCase);
        console.log(S.elem(Str.Eq)('etag')(headers)); // BUG`,
      suggested: ['true'],
    },
    'a HashSet that fp-ts has turned into a native set': `import * as S from 'fp-ts/lib/Set.js';\n${CORE}
      const headers = S.filter((name: string) => name !== '')(new HashSet(['ETag'], anyCase));
      headers.has('etag'); // BUG`,
    'a comparison by hand': {
      code: `${ESFX}${SAME_MEMBERS} // BUG
        const entered = new HashSet(['kx']);
        const paid = new HashSet(['KX'], anyCase);
        console.log(sameMembers(entered, paid), sameMembers(paid, entered));`,
      message: 'can answer differently each way round',
      suggested: ['true true'],
    },
    'a comparison of maps in a loop': `${ESFX}
      function same(a: HashMap<string, number>, b: HashMap<string, number>) {
        if (a.size !== b.size) return false; // BUG
        for (const [key, value] of a) if (b.get(key) !== value) return false;
        return true;
      }
      same(new HashMap([['a', 1]], anyCase), new HashMap([['A', 1]]));`,
    'an intersection by hand that walks the smaller set': {
      code: `${ESFX}
        function common(a: HashSet<string>, b: HashSet<string>) {
          const [small, large] = a.size < b.size ? [a, b] : [b, a]; // BUG
          return [...small].filter((tag) => large.has(tag));
        }
        common(new HashSet(['a'], anyCase), new HashSet(['A', 'B']));`,
      message: 'which operand is larger',
    },
    'a subset test by hand, where one operand was given no instance': {
      code: `${ESFX}
        const holdsAll = (a: HashSet<string>, b: HashSet<string>) => [...b].every((tag) => a.has(tag)); // BUG
        console.log(holdsAll(new HashSet(['a']), new HashSet(['A'], anyCase)));`,
      suggested: ['true'],
    },
    'a union by hand that is called both ways round': `${ESFX}
      function unite<T>(a: HashSet<T>, b: HashSet<T>) {
        const all = new HashSet<T>(a, a.equaler);
        for (const item of b) all.add(item); // BUG
        return all;
      }
      const [ids, emails] = [new HashSet([ann()], byId), new HashSet([bob()], byEmail)];
      console.log(unite(ids, emails).size, unite(emails, ids).size);`,
    'a union in which the larger operand wins': {
      code: `${THI_NG}
        const wanted = new ArraySet([ann()], { equiv: sameEmail });
        const known = new ArraySet([bob(), { id: 3, email: 'x' }]);
        console.log(union(wanted, known).size); // BUG`,
      message: 'which operand is larger',
      suggested: ['2'],
    },
    'an intersection with a native set': `${THI_NG}
      intersection(new ArraySet([ann()], { equiv: sameEmail }), new Set([bob()])); // BUG`,
  },
});

testRule('no-mismatched-instances', {
  options: { likely: true },
  invalid: { 'a join of two collections': `${JOIN} // BUG` },
});
