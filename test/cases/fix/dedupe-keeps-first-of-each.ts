// prints: 1:draft 2:final
interface Revision { page: number; state: string }

const revisions: Revision[] = [
  { page: 1, state: 'draft' },
  { page: 2, state: 'final' },
  { page: 1, state: 'final' },
];

const firsts = revisions.filter((revision, i) => i === revisions.findIndex(({ page }) => page === revision.page)); // BUG
console.log(firsts.map(({ page, state }) => `${page}:${state}`).join(' '));
