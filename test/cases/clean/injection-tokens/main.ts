// prints: 5001 5002
// correct because: a token stands for itself; two with one description are different tokens
import { READ_PORT, WRITE_PORT, type Token } from "./tokens.js";

const container = new Map<Token, number>([[READ_PORT, 5001], [WRITE_PORT, 5002]]);
const resolve = (wanted: Token) => container.get(wanted);

console.log(resolve(READ_PORT), resolve(WRITE_PORT));
