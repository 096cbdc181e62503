// prints: 4 undefined
// intended: 4 4
// fix: always
import { HashMap } from 'eslint-plugin-hashset/core';

type Slot = [day: string, hour: number];

class Timetable {
  private readonly rooms = new HashMap<Slot, number>(); // BUG

  book(slot: Slot, room: number): number | undefined {
    return this.rooms.set(slot, room).get(slot);
  }

  toMap(): Map<Slot, number> {
    return new Map(this.rooms); // BUG
  }
}

const timetable = new Timetable();
console.log(timetable.book(['mon', 9], 4), timetable.toMap().get(['mon', 9])); // BUG
