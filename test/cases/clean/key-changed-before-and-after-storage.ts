// prints: true 0
// correct because: the key is tidied before it is stored and reset only after the set is emptied
import { Hash, HashSet } from "eslint-plugin-hashset/core";

interface Job { name: string; tries: number }
const queued = new HashSet<Job>([], Hash.by((job: Job) => job.name, Hash.string));

function enqueue(job: Job): void {
  job.name = job.name.trim();
  queued.add(job);
  job.tries++;
}

function recycleAll(): void {
  const finished = [...queued];
  queued.clear();
  for (const job of finished) job.name = "";
}

enqueue({ name: " index ", tries: 0 });
const found = queued.has({ name: "index", tries: 0 });
recycleAll();
console.log(found, queued.size);
