// prints: true false
// intended: true true
import { HashSet } from "eslint-plugin-hashset/core";

class History<T> {
  private readonly past: T[] = [];
  constructor(public present: T) {}
  checkpoint() { this.past.push(structuredClone(this.present)); } // BUG
  undo() { this.present = this.past.pop() ?? this.present; } // BUG
}

const pixels = new History<Set<[number, number]>>(new HashSet([[1, 1]])); // BUG
const isLit = () => pixels.present.has([1, 1]); // BUG
const before = isLit();
pixels.checkpoint(); // BUG
pixels.present.add([2, 2]);
pixels.undo();
console.log(before, isLit());
