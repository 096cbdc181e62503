// prints: 404
// intended: leaking tap
import { router } from "./router.js";

const tickets = new Map(); // BUG
let nextId = 1;
const raise = (text) => tickets.set(nextId++, text); // BUG

const app = router();
app.on(/^\/tickets\/(\d+)$/, ({ params }) => tickets.get(params.id) ?? "404"); // BUG
raise("leaking tap");
console.log(app.visit("/tickets/1"));
