// prints: 2
// intended: 1
import { Hash, HashSet } from 'eslint-plugin-hashset/core';

interface Song { id: number; title: string }

const byId = Hash.by((song: Song) => song.id, Hash.number);

let queue: ReadonlySet<Song> = new HashSet([{ id: 3, title: 'Drift' }], byId); // BUG
const setQueue = (update: (previous: ReadonlySet<Song>) => ReadonlySet<Song>) => {
  queue = update(queue);
};

setQueue((previous) => new Set([...previous, { id: 3, title: 'Drift' }])); // BUG
console.log(queue.size);
