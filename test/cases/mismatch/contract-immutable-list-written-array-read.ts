// prints: piece: none
// intended: piece: rook
import { List, Map } from "immutable";

type Square = Iterable<number>;

const board = Map<Square, string>().set(List([0, 0]), "rook"); // BUG

function pieceAt(file: number, rank: number): string {
  return board.get([file, rank], "none"); // BUG
}

console.log(`piece: ${pieceAt(0, 0)}`);
