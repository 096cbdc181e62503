// prints: chips: colour=red
// intended: chips: size=M
const panel = {
  active: [], // BUG
  add(field, value) {
    this.active.push({ field, value }); // BUG
  },
  remove(field, value) {
    this.active.splice(this.active.indexOf({ field, value }), 1); // BUG
  },
};

panel.add("colour", "red");
panel.add("size", "M");
panel.remove("colour", "red");
console.log(`chips: ${panel.active.map((chip) => `${chip.field}=${chip.value}`)}`);
