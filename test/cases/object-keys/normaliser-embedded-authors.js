// prints: authors: 3
// intended: authors: 2
const schema = { comments: [{ author: "authors" }] };

function normalise(node, shape, tables) {
  if (typeof shape === "string") {
    const table = (tables[shape] ??= []); // BUG
    if (!table.includes(node)) table.push(node); // BUG
  } else if (Array.isArray(shape)) {
    node.forEach((child) => normalise(child, shape[0], tables));
  } else {
    for (const field in shape) normalise(node[field], shape[field], tables);
  }
  return tables;
}

const reply = JSON.parse('{"comments":[{"author":{"id":1}},{"author":{"id":2}},{"author":{"id":1}}]}');
console.log(`authors: ${normalise(reply, schema, {}).authors.length}`); // BUG
