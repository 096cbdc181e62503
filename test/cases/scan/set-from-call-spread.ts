// prints: may edit: true
async function rolesOf(user: string): Promise<Set<string>> {
  return new Set(user === "u1" ? ["reader", "editor"] : ["reader"]);
}

async function mayEdit(user: string): Promise<boolean> {
  return [...(await rolesOf(user))].includes("editor"); // BUG
}

console.log(`may edit: ${await mayEdit("u1")}`);
