// prints: left: 1,3
const running = new Set([1, 2, 3]);

function stop(job: number): void {
  for (const id of running) { // BUG
    if (id === job) { // BUG
      running.delete(id);
      break;
    }
  }
}

stop(2);
console.log(`left: ${[...running]}`);
