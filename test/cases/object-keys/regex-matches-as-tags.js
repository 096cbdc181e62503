// prints: 3 tags
// intended: 2 tags
function* hashtags(posts) {
  for (const post of posts) yield* post.match(/#\w+/g).map((tag) => tag.match(/\w+/g));
}

const summarise = (posts) => {
  const uniqueTags = new Set(hashtags(posts)); // BUG
  return `${uniqueTags.size} tags`; // BUG
};

console.log(summarise(["up early #tide #gulls", "again #tide"]));
