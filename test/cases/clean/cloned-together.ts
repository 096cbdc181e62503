// prints: true false
// correct because: one structuredClone call keeps the references between the list and the set
const shapes = [{ kind: "oval" }, { kind: "oval" }];
const scene = { shapes, locked: new Set([shapes[0]]) };

const undoPoint = structuredClone(scene);
console.log(...undoPoint.shapes.map((shape) => undoPoint.locked.has(shape)));
