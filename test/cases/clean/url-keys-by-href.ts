// prints: 2 true
// correct because: the set holds the text of each URL, not the URL object
const normalise = (link: string) => new URL(link, "https://site.example/").href;

const visited = new Set(["/a", "./a", "/b"].map(normalise));
console.log(visited.size, visited.has(new URL("https://site.example/b").toString()));
