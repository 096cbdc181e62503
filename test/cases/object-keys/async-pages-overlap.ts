// prints: 1,2,2,3
// intended: 1,2,3
interface Post { id: number }

async function* pages(): AsyncGenerator<Post[]> {
  for (const body of ['[{"id":1},{"id":2}]', '[{"id":2},{"id":3}]']) yield JSON.parse(body);
}

const mergeUnique = <T>(...lists: T[][]) => Array.from(new Set(lists.flat())); // BUG

let timeline: Post[] = [];
for await (const page of pages()) timeline = mergeUnique(timeline, page); // BUG
console.log(timeline.map((post) => post.id).join());
