// prints: 2 true
// correct because: these spreads split a string into code points and drain a generator; neither has size or has()
function* evens(limit: number): Generator<number> {
  for (let n = 0; n < limit; n += 2) yield n;
}

const set = "a\u{1F333}";
console.log([...set].length, [...evens(9)].includes(4));
