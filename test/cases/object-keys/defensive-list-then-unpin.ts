// prints: pinned: rota,menu
// intended: pinned: menu
interface Notice { title: string }

class Board {
  readonly #pinned = new Set<Notice>(); // BUG
  pin(title: string) {
    this.#pinned.add({ title }); // BUG
  }
  list(): Notice[] {
    return structuredClone([...this.#pinned]); // BUG
  }
  unpin(notice: Notice) {
    this.#pinned.delete(notice); // BUG
  }
}

const board = new Board();
["rota", "menu"].forEach(board.pin, board);
const stale = board.list().find(({ title }) => title === "rota");
if (stale) board.unpin(stale); // BUG
console.log(`pinned: ${board.list().map(({ title }) => title)}`);
