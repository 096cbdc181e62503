// prints: true false
// correct because: update() takes the key out, lets the callback change it and puts it back
import { Hash, HashSet } from "eslint-plugin-hashset/core";

interface Piece { square: string }
const pieces = new HashSet<Piece>([], Hash.struct({ square: Hash.string }));

function update<T>(set: Set<T>, item: T, change: (item: T) => void): void {
  const present = set.delete(item);
  try {
    change(item);
  } finally {
    if (present) set.add(item);
  }
}

const rook = { square: "a1" };
pieces.add(rook);
update(pieces, rook, (piece) => { piece.square = "a5"; });
console.log(pieces.has({ square: "a5" }), pieces.has({ square: "a1" }));
