// prints: heard 1
// correct because: the bound handler is made once and the same function is added and removed
class Bell {
  readonly listeners = new Set<() => void>();
  ring(): void {
    this.listeners.forEach((listener) => listener());
  }
}

class Porter {
  heard = 0;
  private readonly onRing = this.hear.bind(this);

  constructor(private readonly bell: Bell) {
    bell.listeners.add(this.onRing);
  }
  private hear(): void {
    this.heard++;
  }
  leave(): void {
    this.bell.listeners.delete(this.onRing);
  }
}

const bell = new Bell();
const porter = new Porter(bell);
bell.ring();
porter.leave();
bell.ring();
console.log(`heard ${porter.heard}`);
