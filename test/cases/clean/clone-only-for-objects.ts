// prints: true 2
// correct because: the values that pass through the cloning store into the set are strings
class Settings {
  private readonly values = new Map<string, unknown>();
  write<T>(name: string, value: T) { this.values.set(name, structuredClone(value)); }
  read<T>(name: string): T { return JSON.parse(JSON.stringify(this.values.get(name))); }
}

const settings = new Settings();
settings.write("window", { width: 800 });
settings.write("recent", ["a.md", "b.md", "a.md"]);
settings.write("open", "b.md");

const recent = new Set(settings.read<string[]>("recent"));
console.log(recent.has(settings.read<string>("open")), recent.size);
