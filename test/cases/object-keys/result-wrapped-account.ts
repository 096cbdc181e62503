// prints: blocked: false
// intended: blocked: true
type Result<T> = { ok: true; value: T } | { ok: false; reason: string };

class Iban {
  private constructor(readonly text: string) {}
  static create(raw: string): Result<Iban> {
    return raw.length > 4 ? { ok: true, value: new Iban(raw.toUpperCase()) } : { ok: false, reason: "too short" };
  }
  equals(other: Iban) { return this.text === other.text; }
}

function unwrap<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(result.reason);
  return result.value;
}

class Screening {
  constructor(private readonly deps: { sanctioned: Set<Iban> }) {}
  blocks(raw: string) { return this.deps.sanctioned.has(unwrap(Iban.create(raw))); } // BUG
}

const screening = new Screening({ sanctioned: new Set(["xx001", "xx002"].map(Iban.create).map(unwrap)) }); // BUG
console.log(`blocked: ${screening.blocks("XX002")}`);
