// prints: false
// intended: true
function maze(width: number, height: number) {
  const walls = new Set<string>(); // BUG
  const label = (layer: string, x: number, y: number) => `${layer}@${x}x${y}`;
  return {
    build(layer: string, x: number, y: number) {
      if (x < width && y < height) walls.add(label(layer, x, y)); // BUG
    },
    blocked: (layer: string, x: number, y: number) => walls.has(`${x}x${y}`) && layer !== "sky", // BUG
  };
}

const level = maze(8, 5);
level.build("ground", 2, 3);
console.log(level.blocked("ground", 2, 3));
