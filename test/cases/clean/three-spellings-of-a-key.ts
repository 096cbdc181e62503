// prints: 9 9 true
// correct because: the template, the join and the concatenation give the same text
const SEPARATOR = ":";
const heights = new Map<string, number>();

class Post {
  constructor(readonly x: number, readonly y: number) {}
  toString() { return this.x + SEPARATOR + this.y; }
}

const raise = (x: number, y: number) => heights.set(`${x}:${y}`, 9);
const heightAt = (...at: [number, number]) => heights.get(at.join(SEPARATOR));

raise(2, 5);
console.log(heightAt(2, 5), heights.get(`${new Post(2, 5)}`), heights.delete(String(2).concat(":", (5).toString())));
