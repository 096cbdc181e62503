// prints: selected index: -1
// intended: selected index: 1
interface Option { value: string; label: string }

const toOption = (value: string): Option => ({ value, label: value.toUpperCase() });

function Select(props: { options: Option[]; value: Option }): string {
  return `selected index: ${props.options.indexOf(props.value)}`; // BUG
}

function UnitPicker({ unit }: { unit: string }): string {
  return Select({ options: ["cm", "in"].map(toOption), value: toOption(unit) }); // BUG
}

console.log(UnitPicker({ unit: "in" }));
