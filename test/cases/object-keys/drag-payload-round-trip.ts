// prints: todo=1 done=1
// intended: todo=0 done=1
interface Card { id: number; title: string }

class Transfer {
  private text = "";
  write(payload: unknown) { this.text = JSON.stringify(payload); }
  read<T>(): T { return JSON.parse(this.text); }
}

const columns = { todo: new Set<Card>([{ id: 7, title: "oil hinge" }]), done: new Set<Card>() }; // BUG
type Column = keyof typeof columns;

const dragStart = (transfer: Transfer, from: Column, card: Card) => transfer.write({ from, card });
function drop(transfer: Transfer, to: Column): void {
  const { from, card } = transfer.read<{ from: Column; card: Card }>();
  columns[from].delete(card); // BUG
  columns[to].add(card); // BUG
}

const transfer = new Transfer();
dragStart(transfer, "todo", [...columns.todo][0]);
drop(transfer, "done");
console.log(`todo=${columns.todo.size} done=${columns.done.size}`);
