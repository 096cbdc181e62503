// prints: left: sweep,dust
// intended: left: dust
function observe(target, onWrite) {
  return new Proxy(target, {
    set(object, field, value) {
      onWrite(field);
      return Reflect.set(object, field, value);
    },
  });
}

class Chores {
  #items = []; // BUG
  dirty = false;
  add(title) {
    const chore = { title };
    this.#items.push(observe(chore, () => (this.dirty = true))); // BUG
    return () => {
      const at = this.#items.indexOf(chore); // BUG
      if (at >= 0) this.#items.splice(at, 1);
    };
  }
  get titles() {
    return this.#items.map((item) => item.title);
  }
}

const chores = new Chores();
const undo = chores.add("sweep");
chores.add("dust");
undo();
console.log(`left: ${chores.titles}`);
