// prints: false false
// intended: true true
// fix: always
type Pixel = [x: number, y: number];

function mask(preset?: Pixel[]): Set<Pixel> {
  return preset ? new Set(preset) : new Set<Pixel>(); // BUG
}

const blank = mask(); // BUG
blank.add([1, 1]); // BUG
const corner = mask([[0, 0]]); // BUG

console.log(blank.has([1, 1]), corner.has([0, 0])); // BUG
