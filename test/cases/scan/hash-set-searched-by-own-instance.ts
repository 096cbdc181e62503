// prints: true false
import { Hash, HashSet } from "eslint-plugin-hashset/core";

interface Pallet { bay: string; level: number }
const byPlace = Hash.struct({ bay: Hash.string, level: Hash.number });
const filled = new HashSet<Pallet>([{ bay: "c", level: 2 }], byPlace);

const isFilled = (place: Pallet) => [...filled].some((pallet) => byPlace.equals(pallet, place)); // BUG
console.log(isFilled({ bay: "c", level: 2 }), isFilled({ bay: "c", level: 3 }));
