// prints: cached after edit: 1
// intended: cached after edit: 0
class Pages {
  readonly cache = new Map<string, string>(); // BUG
  private serialise(query: object): string {
    return JSON.stringify(query);
  }
  render(slug: string, locale: string): string {
    const key = this.serialise({ slug, locale }); // BUG
    if (!this.cache.has(key)) this.cache.set(key, `<p>${slug}</p>`); // BUG
    return this.cache.get(key)!;
  }
  edited(locale: string, slug: string): void {
    this.cache.delete(this.serialise({ locale, slug })); // BUG
  }
}

const pages = new Pages();
pages.render("about", "fr");
pages.edited("fr", "about");
console.log(`cached after edit: ${pages.cache.size}`);
