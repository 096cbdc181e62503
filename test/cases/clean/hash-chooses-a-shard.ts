// prints: 1 2
// correct because: the hash only chooses a shard; the full key identifies the entry
function hashCode(text: string): number {
  let hash = 0;
  for (const letter of text) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0;
  return hash;
}

const shards = new Map([0, 1, 2, 3].map((index) => [index, new Map<string, number>()]));
const shardOf = (key: string) => shards.get(hashCode(key) % shards.size)!;

shardOf("Aa").set("Aa", 1);
shardOf("BB").set("BB", 2);
console.log(shardOf("Aa").get("Aa"), shardOf("BB").get("BB"));
