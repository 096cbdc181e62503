// prints: busy=2 then 0
// correct because: each promise removes itself by the reference that was added
const inFlight = new Set<Promise<string>>();

async function upload(name: string): Promise<string> {
  return name;
}

function start(name: string): void {
  const job = upload(name).finally(() => inFlight.delete(job));
  inFlight.add(job);
}

start("scan.pdf");
start("scan.pdf");
const busy = inFlight.size;
await Promise.all(inFlight);
console.log(`busy=${busy} then ${inFlight.size}`);
