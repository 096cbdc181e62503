// prints: sent: Aa
// intended: sent: Aa,BB
function hashCode(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

const alreadySent = new Set<number>(); // BUG
const sent: string[] = [];

for (const message of ["Aa", "BB", "Aa"]) {
  const id = hashCode(message); // BUG
  if (alreadySent.has(id)) continue; // BUG
  alreadySent.add(id); // BUG
  sent.push(message);
}
console.log(`sent: ${sent}`);
