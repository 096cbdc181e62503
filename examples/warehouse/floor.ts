export interface Bay {
  readonly aisle: number;
  readonly row: number;
}

const PLAN = ['....', '.##.', '....'];

const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** The open bays next to a bay. */
export function neighbours({ aisle, row }: Bay): Bay[] {
  return STEPS.map(([across, down]) => ({ aisle: aisle + across, row: row + down })).filter(
    (bay) => PLAN[bay.row]?.[bay.aisle] === '.',
  );
}
