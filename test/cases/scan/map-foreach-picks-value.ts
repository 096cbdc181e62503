// prints: teapot
const reasons = new Map<number, string>([[404, "not found"], [418, "teapot"]]);

function reasonFor(status: number): string {
  let text = "unknown";
  reasons.forEach((reason, code) => { // BUG
    if (code === status) text = reason; // BUG
  });
  return text;
}

console.log(reasonFor(418));
