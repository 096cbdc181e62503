// prints: undefined
// intended: cold room
import { Hash, HashMap } from "eslint-plugin-hashset/core";

interface Sample { barcode: string; note: string }

const places = new HashMap<Sample, string>([], Hash.by((sample: Sample) => sample.barcode, Hash.string)); // BUG
const applyPatch = <T extends object>(target: T, patch: Partial<T>) => Object.assign(target, patch); // BUG

function relabel(sample: Sample, barcode: string): void {
  applyPatch(sample, { barcode }); // BUG
}

const vial = { barcode: "tmp-1", note: "" };
places.set(vial, "cold room"); // BUG
relabel(vial, "S-2041"); // BUG
console.log(places.get({ barcode: "S-2041", note: "" })); // BUG
