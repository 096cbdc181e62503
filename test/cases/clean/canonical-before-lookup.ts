// prints: true false
// correct because: the fresh literal is swapped for the stored one before the set is asked
interface Size { width: number; height: number }

const SIZES: Size[] = [{ width: 640, height: 480 }, { width: 800, height: 600 }];
const enabled = new Set([SIZES[1]]);

function canonical(wanted: Size): Size | undefined {
  return SIZES.find((size) => size.width === wanted.width && size.height === wanted.height);
}

function isEnabled(wanted: Size): boolean {
  const size = canonical(wanted);
  return size !== undefined && enabled.has(size);
}

console.log(isEnabled({ width: 800, height: 600 }), isEnabled({ width: 640, height: 480 }));
