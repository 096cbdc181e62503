import { hash, type ValueObject } from "immutable";

export class Part implements ValueObject {
  constructor(readonly number: string) {}

  equals(other: unknown): boolean { // BUG
    return other instanceof Part && other.number === this.number; // BUG
  }

  hashCode(): number {
    return hash(this.number);
  }
}

export class ShelvedPart extends Part { // BUG
  constructor(number: string, readonly shelf: number) {
    super(number);
  }

  override hashCode(): number { // BUG
    return (super.hashCode() * 31 + this.shelf) | 0; // BUG
  }
}
