// prints: a:off b:on
// correct because: every reload rebuilds the selection from the new rows by id
interface Row { id: string }
const fetchRows = (): Row[] => JSON.parse('[{"id":"a"},{"id":"b"}]');

class Grid {
  rows = fetchRows();
  private readonly selected = new Set<Row>();
  click(at: number) { this.selected.add(this.rows[at]); }
  reload() {
    const ids = new Set(Array.from(this.selected, (row) => row.id));
    this.selected.clear();
    this.rows = fetchRows();
    for (const row of this.rows) if (ids.has(row.id)) this.selected.add(row);
  }
  draw() { return this.rows.map((row) => `${row.id}:${this.selected.has(row) ? "on" : "off"}`).join(" "); }
}

const grid = new Grid();
grid.click(1);
grid.reload();
console.log(grid.draw());
