// prints: freeze,leak\nfreeze\nfreeze,leak\nfreeze after 4 scans
// intended: freeze,leak\nfreeze\nfreeze,leak\nfreeze after 2 scans
interface Filter {
  status: string;
  tags: string[];
}

const issues = [
  { title: 'freeze', status: 'open', tags: ['bug', 'ui'] },
  { title: 'leak', status: 'open', tags: ['bug'] },
];

const results = new Map<Filter, string[]>(); // BUG
let scans = 0;

function search(status: string, tags: string[]): string[] {
  const filter = { status, tags };
  const cached = results.get(filter); // BUG
  if (cached) return cached;
  scans++;
  const titles = issues.filter((i) => i.status === status && tags.every((t) => i.tags.includes(t))).map((i) => i.title);
  results.set(filter, titles); // BUG
  return titles;
}

const chips = ['bug'];
console.log(search('open', chips).join());
chips.push('ui');
console.log(search('open', chips).join());
console.log(search('open', ['bug']).join());
console.log(search('open', ['bug', 'ui']).join(), `after ${scans} scans`);
