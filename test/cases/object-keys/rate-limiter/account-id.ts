export class AccountId {
  private constructor(readonly value: string) {}

  static from(header: string): AccountId {
    return new AccountId(header.trim());
  }

  equals(other: AccountId): boolean {
    return other.value === this.value;
  }
}
