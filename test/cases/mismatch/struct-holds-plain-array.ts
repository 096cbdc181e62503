// prints: series: 2
// intended: series: 1
import { Data, MutableHashMap } from "effect";

const seriesKey = (metric: string, ...labels: string[]) => Data.struct({ metric, labels }); // BUG
const series = MutableHashMap.empty<ReturnType<typeof seriesKey>, number>(); // BUG

function record(value: number, route: string): void {
  const key = seriesKey("latency", "GET", route); // BUG
  if (!MutableHashMap.has(series, key)) MutableHashMap.set(series, key, value); // BUG
}

record(12, "/cart");
record(15, "/cart");
console.log(`series: ${MutableHashMap.size(series)}`);
