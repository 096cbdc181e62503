export class Map {
  constructor(columns) {
    this.columns = columns;
    this.tiles = [];
  }
  set([x, y], tile) {
    this.tiles[y * this.columns + x] = tile;
  }
  get([x, y]) {
    return this.tiles[y * this.columns + x];
  }
}
