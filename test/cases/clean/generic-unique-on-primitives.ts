// prints: 2 tags, 2 workers
// correct because: one caller passes strings, and the other passes shared objects that it means by identity
const unique = <T>(items: T[]): T[] => [...new Set(items)];

const pool = [{ busy: false }, { busy: false }];
const tasks = ["io", "cpu", "io"].map((tag, index) => ({ tag, worker: pool[index % 2] }));

const tags = unique(tasks.map(({ tag }) => tag));
const workers = unique(tasks.map(({ worker }) => worker));
console.log(`${tags.length} tags, ${workers.length} workers`);
