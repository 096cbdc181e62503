// prints: shared: chess
function shared<T>(mine: Set<T>, theirs: Set<T>): T[] {
  return [...mine].filter((hobby) => [...theirs].includes(hobby)); // BUG
}

console.log(`shared: ${shared(new Set(["chess", "rowing"]), new Set(["baking", "chess"]))}`);
