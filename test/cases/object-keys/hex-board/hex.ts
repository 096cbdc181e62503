export interface Hex {
  readonly q: number;
  readonly r: number;
}

export const hex = (q: number, r: number): Hex => ({ q, r });
export const shift = (from: Hex, by: Hex): Hex => hex(from.q + by.q, from.r + by.r);
