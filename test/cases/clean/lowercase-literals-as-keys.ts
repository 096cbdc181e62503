// prints: 3 0
// correct because: the stored keys are lower-case literals already
const levels = new Map<string, number>([["debug", 1], ["info", 2]]);
levels.set("warn", 3);

const levelOf = (typed: string): number => levels.get(typed.trim().toLowerCase()) ?? 0;

console.log(levelOf(" WARN"), levelOf("loud"));
