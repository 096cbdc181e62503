// prints: false false
// intended: true true
// fix: always
import { claimed, type Plot } from './claims.js';

function preview(extra: Plot): Set<Plot> {
  return new Set([...claimed, extra]); // BUG
}

console.log(claimed.has([1, 1]), preview([2, 2]).has([2, 2])); // BUG
