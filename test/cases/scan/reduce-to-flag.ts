// prints: true false
const holidays = new Set([1, 121, 359]);
const isHoliday = (day: number) => [...holidays].reduce((found, each) => found || each === day, false); // BUG
console.log(isHoliday(121), isHoliday(122));
