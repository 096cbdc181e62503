// prints: subscribers: 1
// correct because: useCallback returns the first closure for as long as its dependencies stay the same
const slots = [];
let cursor = 0;
function useCallback(callback, deps) {
  const old = slots[cursor];
  if (!old || deps.some((dep, at) => dep !== old.deps[at])) slots[cursor] = { callback, deps };
  return slots[cursor++].callback;
}

const subscribers = new Set();
function render(room) {
  cursor = 0;
  const onMessage = useCallback(() => room, [room]);
  if (!subscribers.has(onMessage)) subscribers.add(onMessage);
}

render("lobby");
render("lobby");
console.log(`subscribers: ${subscribers.size}`);
