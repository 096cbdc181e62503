// prints: Thursday
type Names = ReadonlyMap<number, string>;

const nameOf = (names: Names, day: number) => [...names].filter((entry) => entry[0] === day)[0]?.[1]; // BUG

console.log(nameOf(new Map([[3, "Wednesday"], [4, "Thursday"]]), 4));
