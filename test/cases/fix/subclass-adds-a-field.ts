// prints: false false false
// intended: true false true
class Point {
  constructor(readonly x: number, readonly y: number) {}
}
class RaisedPoint extends Point {
  constructor(x: number, y: number, readonly z: number) { super(x, y); }
}

const marked = new Set<Point>([new RaisedPoint(1, 1, 5), new Point(2, 2)]); // BUG
console.log(marked.has(new RaisedPoint(1, 1, 5)), marked.has(new RaisedPoint(1, 1, 6)), marked.has(new Point(2, 2))); // BUG
