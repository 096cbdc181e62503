// Preloaded into each measured process. It appends its readings, in bytes, to the file that BENCH_READINGS names.
const fs = require('node:fs');

const record = (reading) => fs.appendFileSync(process.env.BENCH_READINGS, `${JSON.stringify(reading)}\n`);

process.on('exit', () => record({ peak: process.resourceUsage().maxRSS * 1024 }));
process.on('SIGUSR2', () => {
  globalThis.gc();
  record(process.memoryUsage());
});
