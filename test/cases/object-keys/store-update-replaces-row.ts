// prints: deleted 0
// intended: deleted 1
interface Task { id: number; title: string }

function writable<T>(value: T) {
  return { get: () => value, update: (change: (old: T) => T) => void (value = change(value)) };
}

const tasks = writable<Task[]>([{ id: 1, title: "paint" }, { id: 2, title: "sand" }]);
const ticked = new Set<Task>(); // BUG

const tick = (at: number) => ticked.add(tasks.get()[at]); // BUG
const tidyTitles = () => tasks.update((all) => all.map((task) => ({ ...task, title: task.title.trim() })));

function deleteTicked(): number {
  const before = tasks.get().length;
  tasks.update((all) => all.filter((task) => !ticked.has(task))); // BUG
  return before - tasks.get().length;
}

tick(0);
tidyTitles();
console.log(`deleted ${deleteTicked()}`);
