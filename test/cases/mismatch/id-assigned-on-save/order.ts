import { Equaler } from "@esfx/equatable";

export class Line {
  id = 0;
  constructor(readonly item: string) {}
}

export const byId = Equaler.create<Line>((a, b) => a.id === b.id, (line) => line.id); // BUG
