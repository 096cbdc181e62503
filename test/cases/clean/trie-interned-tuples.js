// prints: 2 true
// correct because: tuple() walks a trie and hands back the first array made for those parts
const root = { next: new Map() };

function tuple(...parts) {
  const leaf = parts.reduce((node, part) => {
    if (!node.next.has(part)) node.next.set(part, { next: new Map() });
    return node.next.get(part);
  }, root);
  return (leaf.value ||= Object.freeze(parts));
}

const walls = new Set([tuple(0, 1), tuple(2, 2), tuple(0, 1)]);
console.log(walls.size, walls.has(tuple(2, 2)));
