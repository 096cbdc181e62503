// prints: rover is on: plain
// intended: rover is on: crater
class Rover {
  constructor(private east: number, private north: number) {}

  get position(): [number, number] {
    return [this.east, this.north];
  }
}

class Terrain {
  readonly #features = new Map<[number, number], string>(); // BUG

  survey(rover: Rover, feature: string): void {
    this.#features.set(rover.position, feature); // BUG
  }

  under(rover: Rover): string {
    return this.#features.get(rover.position) ?? "plain"; // BUG
  }
}

const rover = new Rover(4, 7);
const terrain = new Terrain();
terrain.survey(rover, "crater"); // BUG
console.log(`rover is on: ${terrain.under(rover)}`); // BUG
