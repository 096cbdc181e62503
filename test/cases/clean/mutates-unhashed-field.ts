// prints: found=true visits=2
// correct because: only the id is hashed, and the field that changes is another one
import { Hash, HashSet } from 'eslint-plugin-hashset/core';

interface Patron { id: number; visits: number }

const patrons = new HashSet<Patron>([], Hash.by((patron: Patron) => patron.id, Hash.number));
const regular = { id: 3, visits: 1 };
patrons.add(regular);
regular.visits += 1;

console.log(`found=${patrons.has({ id: 3, visits: 0 })} visits=${regular.visits}`);
