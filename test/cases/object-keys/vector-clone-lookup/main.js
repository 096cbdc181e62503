// prints: ahead: floor
// intended: ahead: barrel
import Vector from "./vector.js";

const level = { props: new Map([[new Vector(3, 1), "barrel"]]) }; // BUG
const hero = { position: new Vector(2, 1), facing: new Vector(1, 0) };

function lookAhead({ position, facing }) {
  return level.props.get(position.clone().add(facing)) ?? "floor"; // BUG
}

console.log(`ahead: ${lookAhead(hero)}`);
