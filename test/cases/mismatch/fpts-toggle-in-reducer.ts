// prints: pinned: 2
// intended: pinned: 0
import * as Eq from "fp-ts/lib/Eq.js";
import * as N from "fp-ts/lib/number.js";
import * as RS from "fp-ts/lib/ReadonlySet.js";

interface Note { id: number; revision: number }
interface State { pinned: ReadonlySet<Note> }

const NoteEq = {
  byId: Eq.contramap((note: Note) => note.id)(N.Eq),
  exact: Eq.struct<Note>({ id: N.Eq, revision: N.Eq }),
};

function restore(notes: Note[]): State {
  return { pinned: RS.fromReadonlyArray(NoteEq.byId)(notes) }; // BUG
}

function togglePin(state: State, note: Note): State {
  return { ...state, pinned: RS.toggle(NoteEq.exact)(note)(state.pinned) }; // BUG
}

const state = togglePin(restore([{ id: 1, revision: 1 }]), { id: 1, revision: 2 }); // BUG
console.log(`pinned: ${state.pinned.size}`);
