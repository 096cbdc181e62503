// prints: true 2 true
// correct because: Buffer's includes and indexOf compare bytes, and Immutable's List compares values
const { List } = require("immutable");

const frame = Buffer.from("ok\r\nrest");
const path = List([List([0, 0]), List([0, 1])]);

console.log(frame.includes(Buffer.from("rest")), frame.indexOf(Buffer.from("\r\n")), path.includes(List([0, 1])));
