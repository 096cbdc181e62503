// prints: false true
const stages = new Set(["draft", "review", "live"]);
const afterDraft = (stage) => [...stages].includes(stage, 1);
console.log(afterDraft("draft"), afterDraft("live"));
