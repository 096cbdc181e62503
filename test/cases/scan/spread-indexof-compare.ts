// prints: GET ok, TRACE refused
const ALLOWED = new Set(["GET", "HEAD", "POST"]);

function screen(method: string): string {
  if (Array.from(ALLOWED.values()).indexOf(method) === -1) return `${method} refused`; // BUG
  return `${method} ok`;
}

console.log(["GET", "TRACE"].map(screen).join(", "));
