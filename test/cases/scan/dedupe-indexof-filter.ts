// prints: 2029,2031,2030
const issues = [2029, 2031, 2029, 2030, 2031].map((year) => ({ year }));

function yearsOf(list: { year: number }[]): number[] {
  const years = list.map((issue) => issue.year);
  return years.filter((year, position) => years.indexOf(year) === position); // BUG
}

console.log(yearsOf(issues).join());
