// prints: token accepted
// intended: token revoked
const revoked = new Set<string>(); // BUG

function revoke(token: Buffer): void {
  revoked.add(token.toString("hex")); // BUG
}

function check(token: Buffer): string {
  return revoked.has(token.toString("base64")) ? "token revoked" : "token accepted"; // BUG
}

const token = Buffer.from([1, 2, 3, 4]);
revoke(token);
console.log(check(token));
