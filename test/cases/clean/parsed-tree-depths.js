// prints: 2 1
// correct because: the tree is parsed once, and both passes walk the same nodes
const tree = JSON.parse('{"tag":"ul","kids":[{"tag":"li","kids":[{"tag":"b","kids":[]}]},{"tag":"li","kids":[]}]}');

function* walk(node) {
  yield node;
  for (const kid of node.kids) yield* walk(kid);
}

const parents = new Map();
for (const node of walk(tree)) for (const kid of node.kids) parents.set(kid, node);

const depth = (node) => (parents.has(node) ? 1 + depth(parents.get(node)) : 0);
console.log(Math.max(...[...walk(tree)].map(depth)), depth(tree.kids[1]));
