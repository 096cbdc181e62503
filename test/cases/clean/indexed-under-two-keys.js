// prints: verbose verbose
// correct because: each option is stored under its long and its short spelling, and either may be read
const options = new Map();

function define(name, letter) {
  const option = { name };
  options.set(`--${name}`, option);
  options.set(`-${letter}`, option);
}

define("verbose", "v");
console.log(["-v", "--verbose"].map((argument) => options.get(argument).name).join(" "));
