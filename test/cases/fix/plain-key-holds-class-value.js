// prints: undefined undefined
// intended: 3 undefined
class Weight {
  constructor(grams) { this.grams = grams; }
}
const parcel = (zone, grams) => ({ zone, weight: new Weight(grams) });

const postage = new Map([[parcel("inland", 100), 3]]); // BUG
console.log(postage.get(parcel("inland", 100)), postage.get(parcel("inland", 900))); // BUG
