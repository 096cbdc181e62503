// prints: 404
// correct because: the entries are searched by value to find the key
const reasons = new Map([[200, "ok"], [404, "not found"]]);

function statusOf(reason: string): number | undefined {
  for (const [status, text] of reasons) {
    if (text === reason) return status;
  }
  return undefined;
}

console.log(statusOf("not found"));
