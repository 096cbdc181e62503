// prints: row 4 is visible
// intended: row 4 is hidden
import { cellKey, rowKey } from "./keys.js";

const view = { hidden: new Set<string>() }; // BUG

function hide(sheet: string, row: number): void {
  view.hidden.add(rowKey(sheet, row)); // BUG
}

function describe(sheet: string, row: number): string {
  return `row ${row} is ${view.hidden.has(cellKey(sheet, row)) ? "hidden" : "visible"}`; // BUG
}

hide("budget", 4);
console.log(describe("budget", 4));
