// prints: selected cells: 2
// intended: selected cells: 0
type Cell = { row: number; column: number };
type State = { selected: Set<Cell> };

function useReducer<S, A>(reduce: (state: S, action: A) => S, state: S): [() => S, (action: A) => void] {
  return [() => state, (action) => { state = reduce(state, action); }];
}

function reducer(state: State, action: { type: "toggle"; cell: Cell }): State {
  const selected = new Set(state.selected); // BUG
  if (selected.has(action.cell)) selected.delete(action.cell); // BUG
  else selected.add(action.cell); // BUG
  return { ...state, selected };
}

const [current, dispatch] = useReducer(reducer, { selected: new Set<Cell>() }); // BUG
const onClick = (row: number, column: number) => dispatch({ type: "toggle", cell: { row, column } }); // BUG

onClick(2, 5);
onClick(2, 5);
console.log(`selected cells: ${current().selected.size}`);
