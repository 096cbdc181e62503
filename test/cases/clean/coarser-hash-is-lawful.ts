// prints: size=2 hit=true miss=false
// correct because: the hash reads fewer fields than equals, which only costs collisions
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

interface Edition { title: string; printing: number }

const editions = new HashSet<Edition>({
  equals: (a, b) => a.title === b.title && a.printing === b.printing,
  hash: (edition) => Equaler.defaultEqualer.hash(edition.title.toLowerCase()),
});
editions.add({ title: "Tides", printing: 1 }).add({ title: "Tides", printing: 2 });

const hit = editions.has({ title: "Tides", printing: 2 });
console.log(`size=${editions.size} hit=${hit} miss=${editions.has({ title: "Tides", printing: 3 })}`);
