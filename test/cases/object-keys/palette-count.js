// prints: colours: 3
// intended: colours: 2
function* pixels(bytes) {
  for (let at = 0; at < bytes.length; at += 3) yield bytes.slice(at, at + 3);
}

const image = Uint8Array.of(255, 0, 0, 0, 0, 255, 255, 0, 0);
const palette = new Set(pixels(image)); // BUG
console.log(`colours: ${palette.size}`);
