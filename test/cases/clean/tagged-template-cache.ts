// prints: parsed 1
// correct because: a tagged template passes the same strings array each time its call site runs
const statements = new WeakMap<TemplateStringsArray, string>();
let parsed = 0;

function sql(strings: TemplateStringsArray, ..._values: unknown[]): string {
  if (!statements.has(strings)) {
    parsed++;
    statements.set(strings, strings.join("?"));
  }
  return statements.get(strings)!;
}

for (const id of [1, 2, 3]) sql`select * from seeds where id = ${id}`;
console.log(`parsed ${parsed}`);
