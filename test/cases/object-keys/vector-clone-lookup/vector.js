export default class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  clone() {
    return new Vector(this.x, this.y);
  }
  add(other) {
    this.x += other.x;
    this.y += other.y;
    return this;
  }
}
