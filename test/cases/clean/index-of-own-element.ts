// prints: wash,dry,wash
// correct because: the element comes out of the same array, and twins must keep their own places
interface Step { name: string; minutes: number }

const steps: Step[] = JSON.parse('[{"name":"wash","minutes":5},{"name":"wash","minutes":5},{"name":"dry","minutes":9}]');

function moveUp(step: Step): void {
  const at = steps.indexOf(step);
  if (at > 0) steps.splice(at - 1, 2, step, steps[at - 1]);
}

const longest = steps.reduce((best, step) => (step.minutes > best.minutes ? step : best));
moveUp(longest);
console.log(steps.map((step) => step.name).join());
