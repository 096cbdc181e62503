// prints: cancelled=true jobs=1
// correct because: the caller cancels with the handle that it was given, and equal jobs are separate jobs
interface Job { at: Date; task: string }

class Scheduler {
  readonly jobs = new Set<Job>();

  async schedule(at: string, task: string): Promise<{ job: Job }> {
    const job = { at: new Date(at), task };
    this.jobs.add(job);
    return { job };
  }

  cancel(job: Job): boolean {
    return this.jobs.delete(job);
  }
}

const scheduler = new Scheduler();
const { job } = await scheduler.schedule("2041-01-01", "backup");
await scheduler.schedule("2041-01-01", "backup");
console.log(`cancelled=${scheduler.cancel(job)} jobs=${scheduler.jobs.size}`);
