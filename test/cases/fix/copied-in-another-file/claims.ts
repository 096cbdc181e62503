export type Plot = [east: number, north: number];

export const claimed = new Set<Plot>([[1, 1]]); // BUG
