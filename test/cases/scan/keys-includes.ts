// prints: known: build; unknown: deploy
const commands = new Map<string, () => void>([["build", () => {}], ["test", () => {}]]);

const isKnown = (name: string): boolean => Array.from(commands.keys()).includes(name); // BUG

const typed = ["build", "deploy"];
console.log(`known: ${typed.filter(isKnown)}; unknown: ${typed.filter((name) => !isKnown(name))}`);
