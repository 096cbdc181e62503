// prints: listeners: 1
class Signal {
  readonly listeners = new Set<() => void>();

  isConnected(listener: () => void): boolean {
    return [...this.listeners.values()].find((each) => each === listener) !== undefined; // BUG
  }
}

const signal = new Signal();
const onTick = () => {};
for (let i = 0; i < 2; i++) if (!signal.isConnected(onTick)) signal.listeners.add(onTick);
console.log(`listeners: ${signal.listeners.size}`);
