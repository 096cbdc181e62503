// prints: 3 3 7 computed=2
// correct because: the cache is keyed by an immutable snapshot, and a new snapshot must be recomputed
let computed = 0;
function weakMemo(compute) {
  const results = new WeakMap();
  return (input) => {
    if (!results.has(input)) results.set(input, compute(input));
    return results.get(input);
  };
}

const total = weakMemo((items) => (computed++, items.reduce((sum, item) => sum + item, 0)));
const reduce = (state, action) => (action.add ? { ...state, items: [...state.items, action.add] } : { ...state, open: true });

let state = { items: [] };
const totals = [{ add: 3 }, {}, { add: 4 }].map((action) => total((state = reduce(state, action)).items));
console.log(`${totals.join(" ")} computed=${computed}`);
