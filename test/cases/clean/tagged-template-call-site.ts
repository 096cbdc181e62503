// prints: prepared 1
// correct because: a tagged template passes the same strings array on every call from one site
const statements = new WeakMap<TemplateStringsArray, string>();
let prepared = 0;

function sql(strings: TemplateStringsArray, ...values: unknown[]) {
  if (!statements.has(strings)) {
    prepared++;
    statements.set(strings, strings.join("?"));
  }
  return { text: statements.get(strings), values };
}

for (const id of [1, 2, 3]) sql`select * from bins where id = ${id}`;
console.log(`prepared ${prepared}`);
