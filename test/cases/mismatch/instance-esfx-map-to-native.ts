// prints: timeout: default
// intended: timeout: 30
import { HashMap } from "@esfx/collections-hashmap";
import { Equaler } from "@esfx/equatable";

const anyCase = Equaler.create<string>(
  (a, b) => a.toLowerCase() === b.toLowerCase(),
  (name) => Equaler.defaultEqualer.hash(name.toLowerCase()),
);

const base = new HashMap<string, string>([["Timeout", "30"]], anyCase); // BUG

function withOverrides(overrides: [string, string][]): Map<string, string> {
  return new Map([...base, ...overrides]); // BUG
}

console.log(`timeout: ${withOverrides([["retries", "2"]]).get("timeout") ?? "default"}`); // BUG
