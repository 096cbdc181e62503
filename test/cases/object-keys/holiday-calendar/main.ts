// prints: 1 2 3 4
// intended: 1 (2) 3 4
import { render, useMemo } from "./hooks.js";

function WeekStrip({ closedOn }: { closedOn: string[] }): string {
  const closed = useMemo(() => new Set(closedOn.map((iso) => new Date(iso))), [closedOn]); // BUG
  return [1, 2, 3, 4]
    .map((day) => {
      const date = new Date(Date.UTC(2033, 4, day));
      return closed.has(date) ? `(${day})` : `${day}`; // BUG
    })
    .join(" ");
}

console.log(render(WeekStrip, { closedOn: ["2033-05-02"] }));
