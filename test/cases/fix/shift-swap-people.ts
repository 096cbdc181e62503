// prints: Sam (bakery): ask a manager\nSam (tills): ask a manager
// intended: Sam (bakery): approved\nSam (tills): ask a manager
interface Person {
  firstName: string;
}

interface Swap {
  from: Person;
  to: Person;
}

// Two colleagues share a first name; they are different people.
const samInBakery: Person = { firstName: 'Sam' };
const samOnTills: Person = { firstName: 'Sam' };
const lee: Person = { firstName: 'Lee' };

const approved: Swap[] = [{ from: samInBakery, to: lee }];

function maySwap(from: Person, to: Person): boolean {
  return approved.includes({ from, to }); // BUG
}

const requests: Array<[string, Person]> = [
  ['bakery', samInBakery],
  ['tills', samOnTills],
];
for (const [department, person] of requests) {
  console.log(`${person.firstName} (${department}): ${maySwap(person, lee) ? 'approved' : 'ask a manager'}`);
}
