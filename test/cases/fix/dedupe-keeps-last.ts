// prints: b,c,a
const visits = ["a", "b", "a", "c", "a"];
const recent = visits.filter((page, at) => visits.lastIndexOf(page) === at); // BUG
console.log(recent.join());
