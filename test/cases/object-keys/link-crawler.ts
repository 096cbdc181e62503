// prints: fetched /,/faq,/,/shop,/faq
// intended: fetched /,/faq,/shop
const PAGES: Record<string, string[]> = { "/": ["/faq", "/shop"], "/faq": ["/"], "/shop": ["/faq"] };

async function linksOn(page: URL): Promise<URL[]> {
  return PAGES[page.pathname].map((href) => new URL(href, page));
}

async function crawl(page: URL, depth: number, visited: Set<URL>): Promise<void> {
  if (depth < 0 || visited.has(page)) return; // BUG
  visited.add(page); // BUG
  for (const link of await linksOn(page)) await crawl(link, depth - 1, visited); // BUG
}

const visited = new Set<URL>(); // BUG
await crawl(new URL("https://site.example/"), 2, visited); // BUG
console.log(`fetched ${[...visited].map((url) => url.pathname)}`);
