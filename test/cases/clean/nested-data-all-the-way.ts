// prints: 1 true
// correct because: every level of the key is wrapped, so effect compares it by value
import { Data, HashSet } from "effect";

const wrap = { labels: (labels: string[]) => Data.array(labels), key: Data.struct };
const key = (metric: string, ...labels: string[]) => wrap.key({ metric, labels: wrap.labels(labels) });

const series = HashSet.fromIterable([key("hits", "GET"), key("hits", "GET")]);
console.log(HashSet.size(series), HashSet.has(series, key("hits", "GET")));
