import type { AccountId } from "./account-id.js";

export function createLimiter(max: number, hits = new Map<AccountId, number>()) { // BUG
  return function allow(account: AccountId): boolean {
    const count = (hits.get(account) ?? 0) + 1; // BUG
    hits.set(account, count); // BUG
    return count <= max;
  };
}
