// prints: false
// intended: true
import { HashSet } from "@esfx/collections-hashset";
import { Equaler, Equatable } from "@esfx/equatable";

class Slot implements Equatable { // BUG
  constructor(readonly room: string, readonly start: Date) {}
  [Equatable.equals](other: unknown): boolean { // BUG
    return other instanceof Slot && other.room === this.room && +other.start === +this.start; // BUG
  }
  [Equatable.hash](): number { // BUG
    const { hash } = Equaler.defaultEqualer;
    return hash(this.room) ^ hash(this.start); // BUG
  }
}

const nine = () => new Slot("studio", new Date("2037-04-01T09:00Z"));
console.log(new HashSet([nine()]).has(nine()));
