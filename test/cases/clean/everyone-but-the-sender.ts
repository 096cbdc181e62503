// prints: b,c heard; others=true
// correct because: both walks are about the other members, which has() cannot tell
const peers = new Set(["a", "b", "c"]);

function broadcast(sender: string): string[] {
  const heard: string[] = [];
  for (const peer of peers) {
    if (peer === sender) continue;
    heard.push(peer);
  }
  return heard;
}
const hasCompany = (me: string) => [...peers].some((peer) => peer !== me);

console.log(`${broadcast("a")} heard; others=${hasCompany("a")}`);
