// prints: no grants
// intended: read,write
const object = <T extends object>(fields: (keyof T)[]) => ({
  parse(input: T): T {
    const output = {} as T;
    for (const field of fields) output[field] = input[field];
    return output;
  },
});

interface Principal { realm: string; login: string }
const principal = object<Principal>(["realm", "login"]);

const operator = { realm: "plant", login: "shift-a" };
const grants = new Map([[operator, ["read", "write"]]]); // BUG

const procedure = <T, R>(schema: { parse(input: T): T }, run: (input: T) => R) => (input: T) => run(schema.parse(input));
const listGrants = procedure(principal, (who) => grants.get(who)?.join() ?? "no grants"); // BUG

console.log(listGrants(operator)); // BUG
