// prints: redraws: 2
// intended: redraws: 1
class Ticker {
  private readonly callbacks = new Set<() => void>(); // BUG
  add(callback: () => void) { this.callbacks.add(callback); } // BUG
  remove(callback: () => void) { this.callbacks.delete(callback); } // BUG
  tick() { this.callbacks.forEach((callback) => callback()); }
}

class Gauge {
  redraws = 0;
  constructor(private readonly ticker: Ticker) {}
  private redraw() { this.redraws++; }
  private get onTick() { return this.redraw.bind(this); } // BUG
  mount() { this.ticker.add(this.onTick); } // BUG
  unmount() { this.ticker.remove(this.onTick); } // BUG
}

const ticker = new Ticker();
const gauge = new Gauge(ticker);
gauge.mount();
ticker.tick();
gauge.unmount();
ticker.tick();
console.log(`redraws: ${gauge.redraws}`);
