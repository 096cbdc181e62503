// prints: 2 bookmarks
// intended: 0 bookmarks
const storage = {
  data: { marks: '[{"book":"tides","page":12}]' },
  getItem(name) { return this.data[name] ?? null; },
  setItem(name, text) { this.data[name] = text; },
};

function persisted(name) {
  return {
    load: () => new Set(JSON.parse(storage.getItem(name) ?? "[]")), // BUG
    save: (values) => storage.setItem(name, JSON.stringify([...values])),
  };
}

const slot = persisted("marks");
function flip(place) {
  const marks = slot.load(); // BUG
  marks.has(place) ? marks.delete(place) : marks.add(place); // BUG
  slot.save(marks);
}

const reading = { book: "tides", page: 12 };
flip(reading); // BUG
console.log(`${slot.load().size} bookmarks`);
