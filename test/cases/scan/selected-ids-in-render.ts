// prints: [ ]1 [x]2 [ ]3
interface Props { rows: number[]; selected: Set<number> }

function Checklist({ rows, selected }: Props): string {
  const selectedIds = Array.from(selected); // BUG
  return rows.map((row) => `[${selectedIds.some((id) => id === row) ? "x" : " "}]${row}`).join(" "); // BUG
}

console.log(Checklist({ rows: [1, 2, 3], selected: new Set([2]) }));
