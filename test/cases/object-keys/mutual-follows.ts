// prints: mutual: none
// intended: mutual: fox-owl,owl-fox
type Follow = [follower: string, followed: string];

const follows = new Set<Follow>([["fox", "owl"], ["owl", "fox"], ["owl", "elk"]]); // BUG
const reversed = ([from, to]: Follow): Follow => [to, from];

const mutual: string[] = [];
follows.forEach((follow) => {
  if (follows.has(reversed(follow))) mutual.push(follow.join("-")); // BUG
});
console.log(`mutual: ${mutual.join() || "none"}`);
