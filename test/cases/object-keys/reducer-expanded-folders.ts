// prints: docs:closed media:closed
// intended: docs:open media:closed
interface Folder { path: string }
interface State { folders: Folder[]; open: ReadonlySet<Folder> }
type Action = { type: "loaded"; body: string } | { type: "opened"; folder: Folder };

function reducer(state: State, action: Action): State {
  switch (action.type) {
    case "loaded":
      return { ...state, folders: JSON.parse(action.body) };
    case "opened":
      return { ...state, open: new Set([...state.open, action.folder]) }; // BUG
  }
}

function createStore<S, A>(reduce: (state: S, action: A) => S, state: S) {
  return { getState: () => state, dispatch: (action: A) => void (state = reduce(state, action)) };
}

const store = createStore(reducer, { folders: [], open: new Set<Folder>() }); // BUG
const poll = () => store.dispatch({ type: "loaded", body: '[{"path":"docs"},{"path":"media"}]' });

poll();
store.dispatch({ type: "opened", folder: store.getState().folders[0] }); // BUG
poll();
const { folders, open } = store.getState();
console.log(folders.map((folder) => `${folder.path}:${open.has(folder) ? "open" : "closed"}`).join(" ")); // BUG
