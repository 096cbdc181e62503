// prints: true false 2
// fix: always
const ports = new Map([['web', 80], ['mail', 25]]);

function report(service: string): string {
  const listed = [...ports.keys()].indexOf(service) >= 0; // BUG
  const unlisted = !Array.from(ports.keys()).some((name) => service === name); // BUG
  return `${listed} ${unlisted} ${[...ports].length}`; // BUG
}

console.log(report('mail'));
