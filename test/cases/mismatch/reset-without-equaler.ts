// prints: 1 then 2
// intended: 1 then 1
import { HashMap } from "@esfx/collections-hashmap";
import { Equaler } from "@esfx/equatable";

type Cell = readonly [number, number];
const byCell = Equaler.create<Cell>((a, b) => a[0] === b[0] && a[1] === b[1], ([row, column]) => row * 97 + column);
const buffer = <V>(equaler?: Equaler<Cell>) => new HashMap<Cell, V>(equaler); // BUG

class Edits {
  #queued = buffer<string>(byCell); // BUG
  type(row: number, column: number, text: string) {
    this.#queued.set([row, column], text); // BUG
    return this;
  }
  flush(): number {
    const batch = this.#queued;
    this.#queued = buffer(); // BUG
    return batch.size;
  }
}

const edits = new Edits();
const round = () => edits.type(1, 1, "a").type(1, 1, "ab").flush();
console.log(`${round()} then ${round()}`);
