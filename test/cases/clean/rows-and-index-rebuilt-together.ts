// prints: 1,2 1,2,3
// correct because: each refresh replaces the rows and their numbering at once
interface Entry { title: string }

class Listing {
  private view = Listing.load("[]");
  private static load(body: string) {
    const rows: Entry[] = JSON.parse(body);
    return { rows, numbers: new Map(rows.map((row, at) => [row, at + 1])) };
  }
  refresh(body: string) {
    this.view = Listing.load(body);
    return this;
  }
  print() { return this.view.rows.map((row) => this.view.numbers.get(row)).join(); }
}

const listing = new Listing();
console.log(listing.refresh('[{"title":"a"},{"title":"a"}]').print(), listing.refresh('[{"title":"a"},{"title":"b"},{"title":"c"}]').print());
