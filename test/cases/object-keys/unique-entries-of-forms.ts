// prints: distinct answers: 4
// intended: distinct answers: 3
const forms: Record<string, string>[] = [
  { diet: "vegan", room: "single" },
  { diet: "vegan", room: "twin" },
];

const distinct = new Set(forms.flatMap((form) => Object.entries(form))); // BUG
console.log(`distinct answers: ${distinct.size}`);
