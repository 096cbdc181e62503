// prints: 3 3 7 computed=2
// correct because: a new state object is meant to miss; the same state hits
interface State { readonly amounts: readonly number[] }

const totals = new WeakMap<State, number>();
let computed = 0;

function selectTotal(state: State): number {
  if (!totals.has(state)) {
    computed++;
    totals.set(state, state.amounts.reduce((sum, amount) => sum + amount, 0));
  }
  return totals.get(state)!;
}

let state: State = { amounts: [1, 2] };
const seen = [selectTotal(state), selectTotal(state)];
state = { ...state, amounts: [...state.amounts, 4] };
console.log(`${seen.join(" ")} ${selectTotal(state)} computed=${computed}`);
