// prints: true
// correct because: the getter builds the pair once and then returns that same pair
class Sprite {
  #anchor?: readonly [number, number];

  constructor(readonly width: number, readonly height: number) {}

  get anchor(): readonly [number, number] {
    return (this.#anchor ??= [this.width / 2, this.height / 2]);
  }
}

const ship = new Sprite(8, 6);
const pinned = new Set([ship.anchor]);
console.log(pinned.has(ship.anchor));
