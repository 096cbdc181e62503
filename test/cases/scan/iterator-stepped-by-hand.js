// prints: 30 undefined
const timeouts = new Map([["read", 30], ["write", 60]]);

function timeoutFor(operation) {
  const cursor = timeouts.entries(); // BUG
  for (let step = cursor.next(); !step.done; step = cursor.next()) { // BUG
    if (step.value[0] === operation) return step.value[1]; // BUG
  }
  return undefined;
}

console.log(timeoutFor("read"), timeoutFor("sync"));
