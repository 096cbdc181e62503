// prints: [ ]pear [x]plum
// correct because: useMemo keeps the rows between renders, so the selected row is still one of them
const slots: unknown[] = [];
let cursor = 0;
function useMemo<T>(make: () => T, _deps: unknown[]): T {
  return (slots[cursor++] ??= make()) as T;
}

function FruitList() {
  cursor = 0;
  const rows = useMemo(() => ["pear", "plum"].map((name) => ({ name })), []);
  const selected = useMemo(() => new Set<{ name: string }>(), []);
  return {
    click: (index: number) => selected.add(rows[index]),
    text: rows.map((row) => `[${selected.has(row) ? "x" : " "}]${row.name}`).join(" "),
  };
}

FruitList().click(1);
console.log(FruitList().text);
