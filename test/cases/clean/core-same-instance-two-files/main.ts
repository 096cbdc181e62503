// prints: 2 2
// correct because: both instances compare the id and nothing else
import { Hash, HashSet } from 'eslint-plugin-hashset/core';
import { gold, type Member } from './members.js';

const idOf = ({ id }: Member) => id;
const trial = new HashSet<Member>([{ id: 1, tier: 'trial' }, { id: 2, tier: 'trial' }], Hash.by(idOf, Hash.number));

console.log(gold.union(trial).size, trial.union(gold).size);
