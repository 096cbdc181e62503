// prints: miss
// intended: 18
class PrefixedStore {
  #data = new Map(); // BUG
  #full(key) { return "weather:" + key; }
  set(key, value) { this.#data.set(this.#full(key), value); } // BUG
  get(key) { return this.#data.get(this.#full(key)); } // BUG
  getMany(keys) {
    return keys.map((key) => this.get(this.#full(key))); // BUG
  }
}

const store = new PrefixedStore();
store.set("coast", 18);
console.log(store.getMany(["coast"])[0] ?? "miss");
