// prints: rows in report: 3
// intended: rows in report: 2
import { groupBy } from "./group.js";

const byRegionAndQuarter = groupBy(({ region, month }) => [region, Math.ceil(month / 3)]); // BUG

const report = byRegionAndQuarter([ // BUG
  { region: "coast", month: 1 },
  { region: "coast", month: 2 },
  { region: "coast", month: 7 },
]);
console.log(`rows in report: ${report.size}`);
