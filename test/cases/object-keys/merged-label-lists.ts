// prints: urgent,docs,docs,infra
// intended: urgent,docs,infra
interface Label { id: number; name: string }

async function labelsOf(ticket: "a" | "b"): Promise<Label[]> {
  const bodies = {
    a: '[{"id":1,"name":"urgent"},{"id":2,"name":"docs"}]',
    b: '[{"id":2,"name":"docs"},{"id":3,"name":"infra"}]',
  };
  return JSON.parse(bodies[ticket]);
}

const [first, second] = await Promise.all([labelsOf("a"), labelsOf("b")]);
const merged = [...new Set([...first, ...second])]; // BUG
console.log(merged.map((label) => label.name).join());
