// prints: still tracked: false
// intended: still tracked: true
import { hash, Set as ValueSet } from "immutable";

class Page {
  constructor(private slug: string) {}

  set title(text: string) {
    this.slug = text.toLowerCase(); // BUG
  }

  equals(other: unknown): boolean {
    return other instanceof Page && other.slug === this.slug;
  }

  hashCode(): number { // BUG
    return hash(this.slug); // BUG
  }
}

const pages = Array.from({ length: 16 }, (_, i) => new Page(`draft-${i}`));
const tracked = ValueSet(pages); // BUG
pages[3].title = "Welcome"; // BUG
console.log(`still tracked: ${tracked.has(pages[3])}`); // BUG
