// prints: true
// intended: false
class Flags {
  protected readonly on = new Set<string>(); // BUG
  protected keyFor(name: string): string {
    return name;
  }
  enable(name: string) { this.on.add(this.keyFor(name)); } // BUG
  isOn(name: string) { return this.on.has(this.keyFor(name)); }
  disable(name: string) { this.on.delete(name); } // BUG
}

class TenantFlags extends Flags {
  constructor(private readonly tenant: string) { super(); }
  protected override keyFor(name: string): string {
    return `${this.tenant}::${name}`; // BUG
  }
}

const flags = new TenantFlags("north");
flags.enable("beta");
flags.disable("beta"); // BUG
console.log(flags.isOn("beta"));
