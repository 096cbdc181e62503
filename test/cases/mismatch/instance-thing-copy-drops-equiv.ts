// prints: live 9, backup undefined
// intended: live 9, backup 9
import { EquivMap } from "@thi.ng/associative";

const scores = new EquivMap<string, number>([["Wren", 9]], { equiv: (a, b) => a.toLowerCase() === b.toLowerCase() }); // BUG

const backup = new EquivMap(scores); // BUG

console.log(`live ${scores.get("wren")}, backup ${backup.get("wren")}`); // BUG
