// prints: window seat free: false
// intended: window seat free: true
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";
import { keep } from "./collections.js";

interface Seat { coach: number; place: number }

const bySeat = Equaler.create<Seat>((a, b) => a.coach === b.coach && a.place === b.place, (s) => s.coach * 99 + s.place);
const free = new HashSet([{ coach: 1, place: 4 }, { coach: 2, place: 7 }], bySeat); // BUG

const windows = keep(free, (seat) => seat.place % 4 === 0); // BUG
console.log(`window seat free: ${windows.has({ coach: 1, place: 4 })}`); // BUG
