// prints: 1.2 x1, 1.2 x1, 2.0 x1
// intended: 1.2 x2, 2.0 x1
class Version {
  constructor(readonly major: number, readonly minor: number) {}
  static parse(text: string): Version {
    const [major, minor] = text.split(".").map(Number);
    return new Version(major, minor);
  }
  equals(other: Version): boolean {
    return this.major === other.major && this.minor === other.minor;
  }
}

class Counter<T> extends Map<T, number> { // BUG
  bump(item: T): void {
    this.set(item, (this.get(item) ?? 0) + 1); // BUG
  }
}

const installs = new Counter<Version>(); // BUG
["1.2", "1.2", "2.0"].map(Version.parse).forEach((version) => installs.bump(version)); // BUG
console.log([...installs].map(([v, count]) => `${v.major}.${v.minor} x${count}`).join(", "));
