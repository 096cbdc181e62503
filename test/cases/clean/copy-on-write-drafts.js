// prints: copies=1 base=1 next=3
// correct because: the set records which objects this edit made, so the original is meant to miss
function edit(base) {
  const owned = new Set();
  let root = base;
  return {
    set(field, value) {
      if (!owned.has(root)) owned.add((root = { ...root }));
      root[field] = value;
    },
    finish: () => ({ root, copies: owned.size }),
  };
}

const base = { level: 1 };
const session = edit(base);
session.set("level", 2);
session.set("level", 3);
const { root, copies } = session.finish();
console.log(`copies=${copies} base=${base.level} next=${root.level}`);
