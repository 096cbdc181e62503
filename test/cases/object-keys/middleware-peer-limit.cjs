// prints: ok ok ok
// intended: ok ok 429
function compose(layers) {
  return (context) => {
    const step = (at) => layers[at](context, () => step(at + 1));
    return step(0);
  };
}

function parsePeer(context, next) {
  const [address, tenant] = context.header.split("/");
  context.peer = { address, tenant };
  return next();
}

function limit(most) {
  const hits = new Map(); // BUG
  return (context, next) => {
    const count = (hits.get(context.peer) || 0) + 1; // BUG
    hits.set(context.peer, count); // BUG
    return count > most ? "429" : next();
  };
}

const handle = compose([parsePeer, limit(2), () => "ok"]);
console.log([1, 2, 3].map(() => handle({ header: "kiosk/acme" })).join(" "));
