// The limit for one thread: reads, parses and walks the files that a JSON list names, with the linter's TypeScript.
const fs = require('node:fs');
const ts = require('typescript');

let nodes = 0;
function visit(node) {
  nodes++;
  ts.forEachChild(node, visit);
}

for (const file of JSON.parse(fs.readFileSync(process.argv[2], 'utf8')))
  visit(ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
console.log(nodes);
