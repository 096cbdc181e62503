// prints: sent to b,c
// correct because: the loop visits every member except one, so it is not a lookup
const clients = new Set(["a", "b", "c"]);

function broadcast(sender: string): string[] {
  const sent: string[] = [];
  for (const client of clients) {
    if (client === sender) continue;
    sent.push(client);
  }
  return sent;
}

console.log(`sent to ${broadcast("a")}`);
