// prints: timers left: 1
// intended: timers left: 0
interface Reminder { user: number; topic: string }
type Command = Reminder & { kind: "schedule" | "cancel" };

const timers = new Map<Reminder, number>(); // BUG

const handlers: Record<Command["kind"], (reminder: Reminder) => unknown> = {
  schedule: (reminder) => timers.set(reminder, 60), // BUG
  cancel: (reminder) => timers.delete(reminder), // BUG
};
const execute = ({ kind, ...reminder }: Command) => handlers[kind](reminder); // BUG

execute({ kind: "schedule", user: 4, topic: "bins" });
execute({ kind: "cancel", user: 4, topic: "bins" });
console.log(`timers left: ${timers.size}`);
