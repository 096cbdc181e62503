// prints: no filter saved
// intended: cheap flats
import { fromJS, Map as ImmutableMap } from "immutable";

const actions = {
  save: (state, { criteria, name }) => state.set(fromJS(criteria), name), // BUG
};
const nameOf = (state, criteria) => state.get(criteria, "no filter saved"); // BUG

const criteria = { rooms: 2, most: 900 };
const state = actions.save(ImmutableMap(), { criteria, name: "cheap flats" }); // BUG
console.log(nameOf(state, criteria)); // BUG
