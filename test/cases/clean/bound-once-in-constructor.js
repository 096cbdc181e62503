// prints: beeps=1 listeners=0
// correct because: the constructor replaces each method with one bound copy, which both calls then read
const listeners = new Set();

class Buzzer {
  beeps = 0;
  constructor() {
    for (const name of ["beep"]) this[name] = this[name].bind(this);
  }
  beep() { this.beeps++; }
  arm() { listeners.add(this.beep); }
  disarm() { listeners.delete(this.beep); }
}

const buzzer = new Buzzer();
buzzer.arm();
listeners.forEach((listener) => listener());
buzzer.disarm();
console.log(`beeps=${buzzer.beeps} listeners=${listeners.size}`);
