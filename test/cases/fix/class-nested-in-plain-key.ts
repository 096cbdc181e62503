// prints: undefined undefined
// intended: 45 undefined
class Money {
  constructor(readonly cents: number, readonly currency: string) {}
}

const fees = new Map<{ amount: Money; express: boolean }, number>(); // BUG
fees.set({ amount: new Money(900, 'EUR'), express: true }, 45); // BUG

const feeFor = (cents: number) => fees.get({ amount: new Money(cents, 'EUR'), express: true }); // BUG
console.log(feeFor(900), feeFor(100));
