// prints: calls=0 left=0
// correct because: off() finds the wrapper through the listener that it records
type Listener = (() => void) & { original?: () => void };

class Signal {
  readonly listeners = new Set<Listener>();
  once(listener: () => void) {
    const wrapper: Listener = Object.assign(() => (this.off(listener), listener()), { original: listener });
    this.listeners.add(wrapper);
  }
  off(listener: () => void) {
    if (this.listeners.delete(listener)) return;
    for (const each of this.listeners) if (each.original === listener) this.listeners.delete(each);
  }
  on(listener: () => void) { this.listeners.add(listener); }
}

let calls = 0;
const count = () => void calls++;
const signal = new Signal();
signal.once(count);
signal.off(count);
signal.listeners.forEach((listener) => listener());
console.log(`calls=${calls} left=${signal.listeners.size}`);
