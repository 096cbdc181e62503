// prints: Saved,Saved then 0
// correct because: each toast is its own entry, and the timer removes the one that it was given
interface Toast { text: string }

const toasts = new Set<Toast>();

function dismissLater(toast: Toast): Promise<boolean> {
  return new Promise((resolve) => setTimeout(() => resolve(toasts.delete(toast))));
}

function show(text: string): Promise<boolean> {
  const toast = { text };
  toasts.add(toast);
  return dismissLater(toast);
}

const timers = [show("Saved"), show("Saved")];
const visible = [...toasts].map((toast) => toast.text);
await Promise.all(timers);
console.log(`${visible} then ${toasts.size}`);
