// prints: opened, refused
// correct because: only a permit that the office issued may pass, so an altered copy has to miss
interface Permit { readonly door: string }

function office() {
  const issued = new Set<Permit>();
  return {
    issue(door: string): Permit {
      const permit = Object.freeze({ door });
      issued.add(permit);
      return permit;
    },
    redeem: (permit: Permit) => (issued.delete(permit) ? "opened" : "refused"),
  };
}

const { issue, redeem } = office();
const permit = issue("shed");
const forged = { ...permit, door: "vault" };
console.log([permit, forged].map(redeem).join(", "));
