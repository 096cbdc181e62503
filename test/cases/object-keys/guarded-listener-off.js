// prints: saves: 2
// intended: saves: 1
const guarded = (listener) => (...args) => {
  try {
    listener(...args);
  } catch {
    // one listener must not stop the others
  }
};

function createBus(all = new Map()) {
  return {
    on(type, listener) {
      if (!all.has(type)) all.set(type, new Set()); // BUG
      all.get(type).add(guarded(listener)); // BUG
    },
    off: (type, listener) => all.get(type)?.delete(listener), // BUG
    emit: (type) => all.get(type)?.forEach((listener) => listener()),
  };
}

let saves = 0;
const save = () => saves++;
const bus = createBus();
bus.on("edit", save); // BUG
bus.emit("edit");
bus.off("edit", save); // BUG
bus.emit("edit");
console.log(`saves: ${saves}`);
