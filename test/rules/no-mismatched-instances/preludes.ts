/** The imports, types and instances that the rule's tests share. */
export const USER = `interface User { id: number; email: string }
const ann = (): User => ({ id: 1, email: 'desk@example.org' });
const bob = (): User => ({ id: 2, email: 'desk@example.org' });
`;

export const FP_TS = `import * as Eq from 'fp-ts/lib/Eq.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as M from 'fp-ts/lib/Map.js';
import * as N from 'fp-ts/lib/number.js';
import * as Ord from 'fp-ts/lib/Ord.js';
import * as S from 'fp-ts/lib/Set.js';
import * as Str from 'fp-ts/lib/string.js';
${USER}const byId = Eq.contramap((user: User) => user.id)(N.Eq);
const byEmail = Eq.contramap((user: User) => user.email)(Str.Eq);
const anyCase = Eq.contramap((text: string) => text.toLowerCase())(Str.Eq);
`;

export const CORE = `import { Hash, HashMap, HashSet, ImmutableHashSet, Order, SortedSet } from 'eslint-plugin-hashset/core';
${USER}const byId = Hash.by((user: User) => user.id, Hash.number);
const byEmail = Hash.by((user: User) => user.email, Hash.string);
const anyCase = Hash.by((text: string) => text.toLowerCase(), Hash.string);
`;

export const ESFX = `import { HashMap } from '@esfx/collections-hashmap';
import { HashSet } from '@esfx/collections-hashset';
import { Equaler } from '@esfx/equatable';
${USER}const byId = Equaler.create<User>((a, b) => a.id === b.id, (user) => user.id);
const byEmail = Equaler.create<User>((a, b) => a.email === b.email, (user) => user.email.length);
const anyCase: Equaler<string> = { equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: (text) => text.length };
`;

export const THI_NG = `import { ArraySet, difference, EquivMap, intersection, into, union } from '@thi.ng/associative';
${USER}const sameEmail = (a: User, b: User) => a.email === b.email;
`;
