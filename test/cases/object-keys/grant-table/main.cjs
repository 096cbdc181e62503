// prints: publish=false erase=false
// intended: publish=true erase=false
const { allow, can } = require("./grants.cjs");

allow("editor", "publish"); // BUG

const answers = ["publish", "erase"].map((action) => `${action}=${can({ role: "editor", action })}`); // BUG
console.log(answers.join(" "));
