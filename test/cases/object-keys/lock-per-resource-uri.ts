// prints: granted granted
// intended: granted busy
class Uri {
  private constructor(readonly scheme: string, readonly path: string) {}
  static file = (path: string) => new Uri("file", path);
  with(change: { path?: string }): Uri {
    return new Uri(this.scheme, change.path ?? this.path);
  }
  toString() { return `${this.scheme}://${this.path}`; }
}

class Locks {
  private static readonly held = new Set<Uri>(); // BUG
  static tryAcquire(resource: Uri): boolean {
    if (this.held.has(resource)) return false; // BUG
    this.held.add(resource); // BUG
    return true;
  }
}

const backupOf = (uri: Uri) => uri.with({ path: `${uri.path}.bak` });
const notes = Uri.file("notes.txt");
const startBackup = () => (Locks.tryAcquire(backupOf(notes)) ? "granted" : "busy"); // BUG
console.log(startBackup(), startBackup());
