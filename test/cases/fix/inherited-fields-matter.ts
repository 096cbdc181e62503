// prints: false false 2
// intended: true false 2
// fix: always
class Place {
  constructor(readonly building: string) {}
}

class Room extends Place {
  constructor(building: string, readonly number: number) {
    super(building);
  }
}

const booked = new Set<Room>([new Room('east', 1), new Room('west', 1)]); // BUG

console.log(booked.has(new Room('east', 1)), booked.has(new Room('north', 1)), booked.size); // BUG
