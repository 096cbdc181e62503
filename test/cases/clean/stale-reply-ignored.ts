// prints: shown: tea
// correct because: each search has its own ticket, and an older ticket is meant to miss
class SearchBox {
  private live = new Set<{ term: string }>();
  shown: string[] = [];

  async search(term: string): Promise<void> {
    const ticket = { term };
    this.live = new Set([ticket]);
    await Promise.resolve();
    if (this.live.has(ticket)) this.shown.push(term);
  }
}

const box = new SearchBox();
await Promise.all(["tea", "te", "tea"].map((term) => box.search(term)));
console.log(`shown: ${box.shown}`);
