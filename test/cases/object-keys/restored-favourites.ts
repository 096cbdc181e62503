// prints: star: off
// intended: star: on
interface Station { band: string; frequency: number }

const STATIONS: Station[] = [{ band: "FM", frequency: 91.3 }, { band: "AM", frequency: 720 }];
const storage: Record<string, string> = {};

function save(favourites: Set<Station>): void {
  storage.favourites = JSON.stringify([...favourites]);
}

function load(): Set<Station> {
  return new Set(JSON.parse(storage.favourites ?? "[]")); // BUG
}

save(new Set([STATIONS[0]]));
const favourites = load(); // BUG
console.log(`star: ${favourites.has(STATIONS[0]) ? "on" : "off"}`); // BUG
