// prints: 7 beds
class Hostel {
  constructor() {
    this.beds = new Map([["attic", 3], ["loft", 7]]);
  }

  capacity(room) {
    let found = 0;
    for (const [name, beds] of this.beds.entries()) { // BUG
      if (name === room) { // BUG
        found = beds;
        break;
      }
    }
    return found;
  }
}

console.log(`${new Hostel().capacity("loft")} beds`);
